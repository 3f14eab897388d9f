# BASE must be Debian 12.
ARG BASE=debian:12-slim

FROM ${BASE} AS build
WORKDIR /source
COPY . .
RUN ./dev package

FROM ${BASE} AS runtime
RUN --mount=type=bind,from=build,source=/source/build-package/deb,target=/package \
    --mount=type=bind,source=deploy,target=/deploy \
    /deploy/install_runtime /package/*.deb

# One layer, so that what was removed from the base takes no room.
FROM scratch
COPY --from=runtime / /
ENV PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin
# It writes no file, and needs no account.
USER 65532:65532
# It does not start until it is given a token, a client authority, or leave to do without.
ENV FRUSTUMD_LISTEN=0.0.0.0:50051 FRUSTUMD_METRICS_LISTEN=0.0.0.0:9090
# The last is for "frustum serve", as another entry point.
EXPOSE 50051 9090 8080
HEALTHCHECK --interval=10s --timeout=5s CMD ["frustum", "health"]
ENTRYPOINT ["frustumd"]

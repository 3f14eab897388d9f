# BASE must be Debian 12.
ARG BASE=debian:12-slim

FROM ${BASE} AS build
WORKDIR /source
COPY . .
RUN ./dev package

FROM ${BASE}
RUN --mount=type=bind,from=build,source=/source/build-package/deb,target=/package \
    apt-get update -qq && \
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends /package/*.deb && \
    rm -rf /var/lib/apt/lists/* /var/cache/apt/*
# It writes no file, and needs no account.
USER 65532:65532
# It does not start until it is given a token, a client authority, or leave to do without.
ENV FRUSTUMD_LISTEN=0.0.0.0:50051 FRUSTUMD_METRICS_LISTEN=0.0.0.0:9090
EXPOSE 50051 9090
HEALTHCHECK --interval=10s --timeout=5s CMD ["frustum", "health"]
ENTRYPOINT ["frustumd"]

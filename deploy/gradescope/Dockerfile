# An autograder. Build it in a folder with assignment.yaml and its scenes, after the image "frustum":
#   docker build -f deploy/gradescope/Dockerfile -t autograder FOLDER
# The programs are copied out of that image, so both must be built for the architecture that will
# grade. On another one, give both builds the same --platform, such as linux/amd64.
ARG FRUSTUM=frustum
ARG BASE=gradescope/autograder-base

# Gradescope's base is not Debian 12, so the programs take all their libraries with them.
FROM ${FRUSTUM} AS bundle
USER root
WORKDIR /opt/frustum
RUN apt-get update -qq && apt-get install -y -qq --no-install-recommends patchelf && \
    mkdir bin lib && cp /usr/bin/frustum* bin && cp -r /usr/lib/*/gconv . && \
    ldd bin/* | grep -o '/[^ ]*\.so[^ ]*' | sort -u | xargs cp -Ln -t lib && \
    patchelf --set-interpreter /opt/frustum/lib/ld-linux* --force-rpath --set-rpath /opt/frustum/lib bin/* && \
    for library in lib/lib*; do \
      [ -z "$(patchelf --print-rpath "$library")" ] || patchelf --remove-rpath "$library"; \
    done

FROM ${BASE}
# Add what your students' programs are built with.
RUN apt-get update -qq && apt-get install -y -qq --no-install-recommends bubblewrap g++ make && \
    rm -rf /var/lib/apt/lists/*
COPY --from=bundle /opt/frustum /opt/frustum
COPY . /autograder/source
# Where bubblewrap cannot run, Landlock confines programs. A kernel with neither needs --no-sandbox:
# programs then have the network, but are still not root, and so cannot read the assignment.
ARG GRADE_FLAGS=
RUN printf '%s\n' '#!/bin/sh' \
      'export GCONV_PATH=/opt/frustum/gconv' \
      'exec /opt/frustum/bin/frustum grade /autograder/source/assignment.yaml /autograder/submission \' \
      "  --platform gradescope -o /autograder/results $GRADE_FLAGS" >/autograder/run_autograder && \
    chmod +x /autograder/run_autograder && chmod 700 /autograder /opt/frustum

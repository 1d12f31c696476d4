# From the repository's root: docker build -f docker/Dockerfile -t tollport .
# Any Debian-like base will do if its python3 is 3.11 or newer and has venv.
ARG BASE=python:3.11-slim

FROM ${BASE} AS build
# Without a pip of its own, which the finished image has no use for.
RUN python3 -m venv /tmp/installer && python3 -m venv --without-pip /opt/tollport
COPY . /src
# Only as variables do the pins reach the build backend.
RUN PIP_CONSTRAINT=/src/constraints.txt PIP_BUILD_CONSTRAINT=/src/constraints.txt \
    /tmp/installer/bin/pip --python /opt/tollport/bin/python install --no-cache-dir /src

FROM ${BASE}
RUN useradd --uid 10001 --user-group --home-dir /data --shell /usr/sbin/nologin tollport \
    && install -d -o tollport -g tollport -m 700 /data
COPY --from=build /opt/tollport /opt/tollport
COPY docker/healthcheck.py /opt/tollport/
ENV PATH=/opt/tollport/bin:$PATH TOLLPORT_DATA_DIR=/data
# By number, so that Kubernetes can tell that it is not root.
USER 10001:10001
VOLUME /data
EXPOSE 5080
HEALTHCHECK --interval=15s --timeout=10s --start-period=60s \
    CMD ["python", "/opt/tollport/healthcheck.py"]
ENTRYPOINT ["tollport"]
CMD ["serve", "--host", "0.0.0.0"]

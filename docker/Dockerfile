# From the project's folder, after `mvn package`:
#   docker build -f docker/Dockerfile -t mipsbridge .
#
# The base needs Java 17 or newer, sh and bash. Nothing is run in it while the image is built.
ARG BASE=eclipse-temurin:17-jre
FROM ${BASE}

COPY server/target/dist /opt/mipsbridge
COPY docker/healthcheck /opt/mipsbridge/bin/
# The folder for the breakpoint journals. Only a copy can give it an owner without running anything.
COPY --chown=10001:10001 docker/state /var/lib/mipsbridge

ENV PATH=/opt/mipsbridge/bin:$PATH XDG_STATE_HOME=/var/lib MIPSBRIDGE_HEALTH_PORT=8080
USER 10001:10001
EXPOSE 3333 8080
HEALTHCHECK --interval=5s --timeout=4s --start-period=30s CMD ["bash", "/opt/mipsbridge/bin/healthcheck"]

ENTRYPOINT ["mipsbridge"]
# The simulator, for the host alone: that is its address on Docker's default network.
CMD ["serve", "--bind", "0.0.0.0", "--allow", "172.17.0.1", "--http-port", "8080"]

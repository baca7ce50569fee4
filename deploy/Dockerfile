# Build from the repository's root: docker build -f deploy/Dockerfile -t spuc .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -q -Dmaven.test.skip package \
 && mkdir /opt/spuc \
 && tar -xzf target/spuc-*.tar.gz -C /opt/spuc --strip-components=1

# The solvers need glibc, so not an Alpine image.
FROM eclipse-temurin:17-jre
COPY --from=build /opt/spuc /opt/spuc
RUN useradd --create-home spuc && mkdir /results && chown spuc /results
USER spuc
WORKDIR /home/spuc
ENTRYPOINT ["/opt/spuc/bin/spuc"]
CMD ["--help"]

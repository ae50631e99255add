# From the project's root: docker build -f ops/deploy/Dockerfile -t foamline .
FROM eclipse-temurin:17-jdk AS build
WORKDIR /source
COPY . .
RUN ./mvnw --batch-mode -Dlauncher package

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 foamline && install -d -o foamline -m 700 /data
COPY --from=build /source/ops/target/launcher/foamline.jar /opt/foamline/
COPY --from=build /source/ops/target/launcher/lib /opt/foamline/lib
USER foamline
ENV LC_ALL=C.UTF-8 JDK_JAVA_OPTIONS="-Xmx480m -XX:+UseSerialGC"
VOLUME /data
EXPOSE 8443 9092 8081
ENTRYPOINT ["java", "-jar", "/opt/foamline/foamline.jar"]
CMD ["--help"]

# From the repository's root:
#   docker build --file mock-server/packaging/image/Dockerfile --tag localhost/feekit-mock .
# `assemble.py` makes the same image without Docker, and takes its settings from the last stage here.
FROM rust:1.95-bookworm AS build
WORKDIR /source
COPY . .
RUN cargo rustc --release --locked --package feekit-mock --bin feekit-mock -- \
        -C strip=symbols -C target-feature=+crt-static \
    && mkdir /empty

FROM scratch
COPY --from=build /source/target/release/feekit-mock /source/LICENSE-APACHE /source/LICENSE-MIT /
COPY --from=build --chown=65532:65532 /empty /data
COPY --from=build --chown=65532:65532 /empty /tls
USER 65532:65532
ENV FEEKIT_HOST=0.0.0.0
EXPOSE 3337
HEALTHCHECK --interval=2s --timeout=5s --start-period=30s CMD ["/feekit-mock", "--health-check"]
ENTRYPOINT ["/feekit-mock"]

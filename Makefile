# Each target first installs the tools that it needs and lacks; see scripts/setup.

TARGET := $(or $(CARGO_TARGET_DIR),target)
CIRCUIT_GEN := "$(TARGET)/release/circuit-gen"
SIM_VERIFY := "$(TARGET)/release/sim-verify"
BIN := $(or $(CARGO_INSTALL_ROOT),$(CARGO_HOME),$(HOME)/.cargo)/bin
EXAMPLES := testbenches/examples.toml

.PHONY: all build install test lint interop install-test regress mutants bench help
.NOTPARALLEL:

all: build ## build, generate the examples in hdl-out/ and verify them
	@scripts/setup vhdl
	$(CIRCUIT_GEN) build $(EXAMPLES)
	$(SIM_VERIFY) suite $(EXAMPLES)

build: ## build both programs in target/release
	@scripts/setup simulate
	cargo build --release --workspace

install: build ## copy both programs to Cargo's bin folder
	mkdir -p "$(BIN)"
	install $(CIRCUIT_GEN) $(SIM_VERIFY) "$(BIN)"

test: ## run the tests, and check that hdl-out/ is up to date
	@scripts/setup test
	cargo test --workspace
	cargo run --quiet --bin circuit-gen -- build $(EXAMPLES) --check

lint: ## check formatting and run the linters
	@scripts/setup lint
	scripts/lint

interop: ## run cores under FuseSoC, cocotb and a current Verilator
	@scripts/setup interop
	PATH="$$PWD/target/tools/python/bin:$$PATH" cargo test --workspace --tests -- --ignored pypi

install-test: ## install both programs outside the checkout and use them there
	@scripts/setup simulate
	scripts/install-test

regress: build ## run the long sweeps; SUITES=... picks suite files
	@scripts/setup test
	rm -rf target/regress
	@status=0; for suite in $(or $(SUITES),testbenches/regress/*.toml); do \
	    echo "== $$suite"; \
	    $(SIM_VERIFY) suite "$$suite" || status=1; \
	done; exit $$status
	$(if $(SUITES),,cargo test --workspace --tests -- --ignored --skip pypi)

mutants: build ## plant faults in cores and count those that sim-verify catches
	@scripts/setup synthesise
	rm -rf target/mutants
	$(SIM_VERIFY) mutants testbenches/mutants.toml

bench: build ## measure, and rebuild docs/performance.md; SECTIONS=... picks sections
	@scripts/setup synthesise ecp5
	cargo build --release --workspace --examples
	PATH="$$PWD/target/tools/python/bin:$$PATH" "$(TARGET)/release/examples/bench" $(SECTIONS)

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-13s %s\n", $$1, $$2 }' Makefile

MAVEN := mvn -B --no-transfer-progress
LINTER_VERSION := v2.15.0
LINTER := build/lint-$(LINTER_VERSION)/golangci-lint

.PHONY: build test lint format stress oracle clean

build:
	go build -o build/signalj-weave ./cmd/signalj-weave

test: build
	go test -timeout 20m ./...
	$(MAVEN) test

lint: build $(LINTER)
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "run 'make format' for: $$unformatted"; exit 1; }
	go vet ./...
	$(LINTER) run
	$(MAVEN) -q -N spotless:check
	$(MAVEN) -Plint test-compile

format:
	gofmt -w .
	$(MAVEN) -q -N spotless:apply

# The long forms of two tests that `make test` runs briefly.
stress: build
	$(MAVEN) test -pl stress-tests -am -Dstress.options='-m quick'

oracle:
	go test -timeout 2h ./internal/fsj -run TestProgramsAgree -v -programs 20000

clean:
	rm -rf build target */target

$(LINTER):
	GOBIN=$(abspath $(dir $@)) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINTER_VERSION)

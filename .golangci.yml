version: "2"
linters:
  default: standard
  enable: [depguard, errorlint, misspell, revive, unconvert, unparam]
  settings:
    # The stages of the weaver import only earlier ones. docs/architecture.md gives their order.
    depguard:
      rules:
        classfile:
          files: ["**/classfile/*.go", "!$test"]
          allow: [$gostd]
        foundations:
          files: ["**/weave/internal/{abort,diag,delta,flow,asm,format}/*.go", "!$test"]
          allow: [$gostd, signalj/classfile, signalj/internal/network, signalj/weave/internal/abort, signalj/weave/internal/delta, signalj/weave/internal/flow]
        stages:
          files: ["**/weave/*.go", "**/weave/internal/*/*.go", "!$test"]
          allow: [$gostd, signalj/classfile, signalj/internal/network, signalj/weave/internal]
        catalog:
          files: ["**/weave/internal/catalog/*.go", "!$test"]
          deny:
            - {pkg: signalj/weave/internal/infer}
            - {pkg: signalj/weave/internal/rewrite}
            - {pkg: signalj/weave/internal/survey}
            - {pkg: signalj/weave/internal/lint}
        before-survey:
          files: ["**/weave/internal/{infer,rewrite}/*.go", "!$test"]
          deny:
            - {pkg: signalj/weave/internal/survey}
            - {pkg: signalj/weave/internal/lint}
        compilers-code-only:
          files: ["**/weave/internal/{infer,survey,lint}/*.go", "!$test"]
          deny:
            - {pkg: signalj/weave/internal/rewrite}
        survey:
          files: ["**/weave/internal/survey/*.go", "!$test"]
          deny:
            - {pkg: signalj/weave/internal/lint}
        product:
          files: ["**/cmd/**", "**/internal/**", "!**/catalogtest/*", "!$test"]
          deny:
            - {pkg: signalj/tests}
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]

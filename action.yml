name: linegate
description: Check a piping design package, and block on a failure or an incomplete run.
inputs:
  paths:
    description: Spec files or folders, one a line. By default, the project.
    default: ""
  rules:
    description: Rule packs in place of the project's, one a line.
    default: ""
  waivers:
    description: Waiver files beside the project's, one a line.
    default: ""
  reports:
    description: Report files to write, one a line. A PDF needs Pango, Chrome or Edge on the runner.
    default: ""
  strict:
    description: Whether warnings fail too, true or false.
    default: "false"
  as-of:
    description: The date for the record and the waivers. By default, today.
    default: ""
  base:
    description: A git revision to compare with, HEAD^1 on a pull request. A weakened gate blocks.
    default: ""
  install-from:
    description: A git URL or a wheel. By default, the action's own revision.
    default: ""
  python-version:
    description: The Python that runs linegate.
    default: "3.12"
outputs:
  exit-code:
    description: That of the check; 0 is a pass, 1 a failure, 2 an incomplete run.
    value: ${{ steps.check.outputs.exit-code }}
runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v6
      with:
        python-version: ${{ inputs.python-version }}
        update-environment: false
    - name: Install linegate
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        INSTALL_FROM: ${{ inputs.install-from }}
      # -I keeps a venv.py or a pip.py in the checked repository from being run.
      run: |
        "$PYTHON" -I -m venv --clear "$RUNNER_TEMP/linegate"
        PATH="$RUNNER_TEMP/linegate/bin:$RUNNER_TEMP/linegate/Scripts:$PATH"
        source=${INSTALL_FROM:-$GITHUB_ACTION_PATH}
        source=${source/#git+file:\/\/\//git+file://localhost/}  # pip 23 wants a host
        case "$source" in
          linegate@* | "linegate @"*) requirement="linegate[tested] @${source#*@}" ;;
          linegate\[*) requirement=$source ;;
          *://*) requirement="linegate[tested] @ $source" ;;
          *) requirement="${source%\[tested\]}[tested]" ;;
        esac
        python -I -m pip install --quiet -- "$requirement"
    - name: Check the design
      id: check
      shell: bash
      env:
        PATHS: ${{ inputs.paths }}
        RULES: ${{ inputs.rules }}
        WAIVERS: ${{ inputs.waivers }}
        REPORTS: ${{ inputs.reports }}
        STRICT: ${{ inputs.strict }}
        AS_OF: ${{ inputs.as-of }}
        BASE: ${{ inputs.base }}
      run: |
        PATH="$RUNNER_TEMP/linegate/bin:$RUNNER_TEMP/linegate/Scripts:$PATH"
        arguments=()
        add() {  # each line of $2, behind the prefix $1
          while read -r line; do
            if [ -n "$line" ]; then arguments+=("$1$line"); fi
          done <<< "$2"
        }
        add --rules= "$RULES"
        add --waivers= "$WAIVERS"
        add --as-of= "$AS_OF"
        shared=${#arguments[@]}
        add --report= "$REPORTS"
        case "$STRICT" in
          true) arguments+=(--strict) ;;
          false | "") ;;
          *) echo "::error::the input strict must be true or false"; exit 2 ;;
        esac
        options=("${arguments[@]}")
        arguments=()
        add "" "$PATHS"

        summary="$RUNNER_TEMP/linegate-summary.md"
        rm -f "$summary"
        code=0
        linegate check --format=github --report="$summary" "${options[@]}" -- "${arguments[@]}" || code=$?
        echo "exit-code=$code" >> "$GITHUB_OUTPUT"
        if [ -f "$summary" ]; then cat "$summary" >> "$GITHUB_STEP_SUMMARY"; fi
        if [ -n "$BASE" ]; then
          linegate diff --fail-on=weakened "${options[@]:0:shared}" -- "$BASE" "${arguments[@]}" \
            || code=$((code > $? ? code : $?))
        fi
        exit "$code"

#!/usr/bin/env bash
# Checks the man pages, the completion and the systemd unit of an unpacked Debian package. It takes
# the folder that it was unpacked into.
set -euo pipefail
root=$(readlink -f "$1")
PATH=$root/usr/bin:$PATH
export LC_ALL=C

fail() {
  echo "$*" >&2
  exit 1
}

# Takes the words of a command line, of which the last is being typed.
offers() {
  COMP_WORDS=("$@")
  COMP_CWORD=$(($# - 1))
  _frustum "$1" "${COMP_WORDS[-1]}"
  printf '%s\n' "${COMPREPLY[@]}"
}

# Takes the section, and the command's words.
check_command() {
  local name file page flags flag
  name=$(IFS=- && echo "${*:2}")
  file=$root/usr/share/man/man$1/$name.$1.gz
  [[ -z $(zcat "$file" | groff -man -ww -z 2>&1) ]] || fail "groff finds fault with $file"
  page=$(zcat "$file" | groff -man -Tascii -P-cbou -rLL=300n)
  flags=$(offers "${@:2}" --)
  for flag in $("${@:2}" --help | grep '^  -' | cut -d ' ' -f 3 | grep -o -- '--[a-z0-9-]*'); do
    grep -qE -- "^ {7}(-[a-z0-9-]+, )*$flag([ ,]|$)" <<<"$page" || fail "$name.$1 lacks $flag"
    grep -qx -- "$flag" <<<"$flags" || fail "the completion of $name lacks $flag"
  done
}

for program in frustum frustumd; do
  # shellcheck source=/dev/null
  source "$root/usr/share/bash-completion/completions/$program"
done
[[ $(offers frustum ren) == render ]] || fail "a command is not completed"
[[ $(offers frustum render --tu) == --turntable ]] || fail "a flag is not completed"
[[ -z $(offers frustum render sce) ]] || fail "file names are not left to bash"

check_command 8 frustumd
check_command 1 frustum
for command in $(offers frustum ''); do check_command 1 frustum "$command"; done
zgrep -qF 'Default: 128. Variable: FRUSTUMD_MAX_CALLS.' "$root/usr/share/man/man8/frustumd.8.gz" ||
  fail "frustumd.8 lacks a flag's default or variable"

unit=$root/usr/lib/systemd/system/frustumd.service
# shellcheck disable=SC2016
for line in KillMode=mixed 'ExecReload=/bin/kill -HUP $MAINPID'; do
  grep -qxF "$line" "$unit" || fail "the unit lacks $line"
done
grep -q "^u $(sed -n 's/^User=//p' "$unit") " "$root/usr/lib/sysusers.d/frustum.conf" ||
  fail "nothing makes the unit's user"
sed "s|=/usr/bin/|=$root/usr/bin/|" "$unit" >"$root/frustumd.service"
complaints=$(systemd-analyze verify --man=no "$root/frustumd.service" 2>&1) || fail "$complaints"
[[ $complaints != *frustumd* ]] || fail "$complaints"

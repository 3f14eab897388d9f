# Completes frustum and frustumd in bash. It asks the program for its commands and flags, so it is
# right for any version. Where it offers nothing, bash offers file names.
# shellcheck shell=bash

_frustum() {
  local program=${1/#\~\//$HOME/} word=$2 command=() help choices
  [[ ${program##*/} == frustum ]] && ((COMP_CWORD > 1)) && command=("${COMP_WORDS[1]}")
  help=$("$program" "${command[@]}" --help 2>/dev/null)
  if [[ $word == -* ]]; then
    choices=$(sed -n 's/^  \(-[^ {]*\).*/\1/p' <<<"$help" | tr , '\n')
  else
    choices=$(sed -n '/^Subcommands:/,/^$/s/^  \([a-z][^ ]*\).*/\1/p' <<<"$help")
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _frustum frustum frustumd

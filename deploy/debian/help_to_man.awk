# Turns the --help of a program that uses CLI11 into a man page.
# The variables: name, section, version, and related, which lists pages with spaces between them.
#
# The help is a line of purpose, a line of usage, groups of entries under headings, and a footer. An
# entry's term is indented by two, and its text starts in a fixed column of that line or the next.

BEGIN {
  TEXT_COLUMN = 31
  # These defaults depend on where the program runs, and the page is read elsewhere.
  LOCAL_DEFAULT = "^--(threads|asset-cache-mib|request-memory-mib|log-format) "
}

function escaped(text) {
  gsub(/\\/, "\\e", text)
  gsub(/-/, "\\-", text)
  gsub(/'/, "\\(aq", text)
  return "\\&" text
}

function end_entry() {
  if (notes != "") print ".br\n" escaped(substr(notes, 2))
  notes = ""
}

# Takes a term such as "--max-calls N=128 (Env:FRUSTUMD_MAX_CALLS)".
function start_entry(term,    variable, names) {
  end_entry()
  sub(/ +$/, "", term)
  if (match(term, / \(Env:[A-Z_]+\)/)) {
    variable = " Variable: " substr(term, RSTART + 6, RLENGTH - 7) "."
    term = substr(term, 1, RSTART - 1) substr(term, RSTART + RLENGTH)
  }
  if (sub(/ REQUIRED/, "", term)) notes = " Required."
  if (match(term, /=[^ ]+$/)) {
    if (term !~ LOCAL_DEFAULT) notes = notes " Default: " substr(term, RSTART + 1) "."
    term = substr(term, 1, RSTART - 1)
  }
  notes = notes variable
  gsub(/[{]false[}]/, "", term)
  names = term
  sub(/ .*/, "", names)
  term = substr(term, length(names) + 1)
  gsub(/,/, ", ", names)
  print ".TP\n\\fB" escaped(names) "\\fI" escaped(term) "\\fR"
}

NR == 1 {
  print ".TH " toupper(name) " " section " \"\" \"Frustum " version "\" \"Frustum\""
  print ".nh\n.ad l\n.SH NAME\n" name " \\- " substr(escaped($0), 3)
  next
}

NR == 2 {
  sub(/^Usage: /, "")
  print ".SH SYNOPSIS\n" escaped($0)
  next
}

!in_footer && /^$/ { next }

!in_footer && /^[A-Z][A-Za-z ]*:$/ && !/^Examples?:$/ {
  end_entry()
  print ".SH " ($0 == "Positionals:" ? "ARGUMENTS" : toupper(substr($0, 1, length($0) - 1)))
  next
}

!in_footer && /^  [^ ]/ {
  # A long term has its line to itself. It can have a space just before the column, too.
  has_text = substr($0, TEXT_COLUMN - 1, 1) == " " && substr($0, TEXT_COLUMN) !~ /^(\(Env:|REQUIRED)/
  start_entry(has_text ? substr($0, 3, TEXT_COLUMN - 3) : substr($0, 3))
  if (has_text) print escaped(substr($0, TEXT_COLUMN))
  next
}

!in_footer && /^ / {
  sub(/^ +/, "")
  print escaped($0)
  next
}

!in_footer {
  end_entry()
  print ".SH NOTES\n.nf"
  in_footer = 1
}

{ print escaped($0) }

END {
  end_entry()
  gsub(/ /, ", ", related)
  print ".fi\n.SH SEE ALSO\n" escaped(related)
}

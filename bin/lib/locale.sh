# shellcheck shell=bash
# Java can neither open nor print a name with an Å in it in the C locale. It gets that locale in a
# batch queue, and also when any category names one that is not installed, as often over ssh.

locale_serves() {
  [[ $(locale charmap 2>&1) =~ ^[[:alnum:]_-]+$ && ${BASH_REMATCH[0]} != US-ASCII && ${BASH_REMATCH[0]} != ASCII ]]
}

# Keeps the user's locale if it works, and else takes one with UTF-8.
choose_locale() {
  local name
  locale_serves && return
  for name in C.UTF-8 en_US.UTF-8; do
    export LC_ALL=$name
    locale_serves && return
  done
  # Without the command locale, this is the best guess. The program refuses a name that it garbles.
  export LC_ALL=C.UTF-8
} 2>/dev/null

# shellcheck shell=bash disable=SC2034,SC2154 # It shares its variables with the other scripts.
# Finds the JDK. The quick path of every start goes through here, so it starts no process.

fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# Succeeds if the folder holds Java 25 or later, and sets jdk and jdk_version.
try_jdk() {
  local line
  [[ -x $1/bin/java && -r $1/release ]] || return 1
  while IFS= read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"(([0-9]+)[^\"]*) ]] && ((BASH_REMATCH[2] >= 25)); then
      jdk=$1 jdk_version=${BASH_REMATCH[1]}
      return 0
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  local folder java
  [[ -n ${JAVA_HOME:-} ]] && try_jdk "$JAVA_HOME" && return
  # That of the conda environment which holds the package, also if it is not activated.
  try_jdk "${root%/lib/python*}/lib/jvm" && return
  for folder in /usr/lib/jvm/*25* ~/.jdks/*25* ~/.sdkman/candidates/java/25* /opt/*jdk*25* \
    /Library/Java/JavaVirtualMachines/*25*/Contents/Home; do
    try_jdk "$folder" && [[ -x $jdk/bin/javac ]] && return
  done
  java=$(command -v java) && java=$(readlink -f "$java") && try_jdk "${java%/bin/java}" && return
  for folder in /usr/lib/jvm/* ~/.jdks/*; do
    try_jdk "$folder" && return
  done
  fail "mfbsdft needs JDK 25, and found none in JAVA_HOME, on the PATH or in /usr/lib/jvm.
Run \"conda install -c conda-forge openjdk=25\", install your system's package (such as
openjdk-25-jdk or java-25-openjdk-devel), load your cluster's Java module, or unpack Temurin 25
from https://adoptium.net in any folder and set JAVA_HOME to that folder."
}

# Runs Maven on this checkout, with our JDK.
maven() {
  command -v mvn >/dev/null ||
    fail "building needs Maven (apt install maven, or conda install -c conda-forge maven). A wheel or a tarball runs without it."
  [[ -x $jdk/bin/javac ]] || fail "$jdk has no javac. Set JAVA_HOME to a whole JDK 25."
  (cd "${root:?}" && JAVA_HOME=$jdk \
    MAVEN_OPTS="-XX:TieredStopAtLevel=1 -Djansi.noreset=true --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow ${heap_room:+${small_jvm[*]:-} -XX:+UseSerialGC -Xmx${heap_room}m} ${MAVEN_OPTS:-}" \
    mvn --batch-mode --no-transfer-progress "$@")
}

# shellcheck shell=bash disable=SC2034 # The other scripts read what this one sets.
# Builds a checkout when its sources have changed. Each build has its own folder, named by the
# sources' checksum, so that a job keeps its jars while the user edits. target/app links to the
# current one.

# Runs a command while holding the lock of a folder. Of many ranks that start at once, one does the
# work; the command must first check whether it is still needed. Where the file system has no
# locks, all do the work, each in a folder of its own.
locked() {
  local folder=$1 waited=0
  shift
  mkdir -p "$folder" 2>/dev/null && [[ -w $folder ]] || return 1
  (
    if command -v flock >/dev/null && ! flock -n 9 2>/dev/null; then
      flock 9 2>/dev/null && waited=1
    fi
    # The rank that held the lock has failed, and has said why.
    [[ $waited == 1 && -e $folder/failed ]] && exit 1
    rm -f "$folder/failed"
    ("$@" 9>&- </dev/null >&2) || {
      : >"$folder/failed"
      exit 1
    }
  ) 9>>"$folder/lock"
}

# A file's change time, unlike its date, also moves when an older version is copied over it.
sources_touched() {
  [[ ! -e ${root:?}/target/app/stamp ]] ||
    [[ -n $(find "$root/pom.xml" "$root/src/main" "$root"/inputs/*.toml -cnewer "$root/target/app/stamp" -print -quit) ]]
}

sources_checksum() {
  (cd "$root" && find pom.xml src/main inputs/*.toml -type f -exec cksum {} + | LC_ALL=C sort | cksum | tr ' ' -)
}

build() {
  local builds=$root/target/builds checksum stage
  sources_touched || return 0
  stage=$builds/stage-$HOSTNAME-$$
  # The stamp is older than anything that the build reads, so it misses no edit.
  mkdir -p "$stage" && : >"$stage/stamp" || return 1
  checksum=$(sources_checksum)
  if [[ ! -d $builds/$checksum ]]; then
    echo "Building mfbsdft (once after each change of the sources)..."
    if ! (maven --quiet -Dmaven.test.skip "-Dbuild.folder=$stage" package); then
      rm -rf "$stage"
      fail "the build failed; see above."
    fi
    mv "$stage/mfbsdft.jar" "$stage/lib/" && mkdir -p "$builds/$checksum.new-$$" &&
      mv "$stage/lib" "$builds/$checksum.new-$$/" && mv "$builds/$checksum.new-$$" "$builds/$checksum" ||
      return 1
  fi
  mv -f "$stage/stamp" "$builds/$checksum/stamp" && ln -sfn "builds/$checksum" "$root/target/app" ||
    return 1
  rm -rf "$stage"
  # Jobs may still be running from the two builds before this one.
  # shellcheck disable=SC2012 # The names are digits.
  (cd "$builds" && ls -dt [0-9]* | tail -n +4 | xargs rm -rf)
}

# Sets app to the folder that holds lib/mfbsdft.jar.
find_app() {
  if [[ ! -e $root/pom.xml ]]; then
    app=$root
    return
  fi
  app=$root/target/app
  if sources_touched && ! locked "$root/target/builds" build; then
    [[ -w $root/target/builds ]] && exit 1
    app=$root/target/builds/$(sources_checksum)
    [[ -d $app ]] || fail "the sources need a build, but $root/target is not writable."
  fi
  app=$(cd -P "$app" && pwd)
}

# shellcheck shell=bash disable=SC2034 # The other scripts read what this one sets.
# Builds a checkout when its sources have changed. Each build has its own folder, named by the
# platform and the sources' checksum, so that a job keeps its jars while the user edits, and nodes
# of two architectures can share a checkout. target/builds/PLATFORM links to the platform's current
# build, and target/app to the last one made.

# A file's change time, unlike its date, also moves when an older version is copied over it.
sources_touched() {
  local stamp=${root:?}/target/builds/${platform:?}/stamp
  [[ ! -e $stamp || ! -e $root/target/app ]] ||
    [[ -n $(find "$root/pom.xml" "$root/src/main" "$root"/inputs/*.toml -cnewer "$stamp" -print -quit) ]]
}

sources_checksum() {
  (cd "$root" && find pom.xml src/main inputs/*.toml -type f -exec cksum {} + | LC_ALL=C sort | cksum | tr ' ' -)
}

build() {
  local builds=$root/target/builds name stage
  sources_touched || return 0
  stage=$builds/stage-$HOSTNAME-$$
  # The stamp is older than anything that the build reads, so it misses no edit.
  mkdir -p "$stage" && : >"$stage/stamp" || return 1
  name=$platform-$(sources_checksum)
  if [[ ! -d $builds/$name ]]; then
    echo "Building mfbsdft (once after each change of the sources)..."
    if ! (maven --quiet -Dmaven.test.skip "-Dbuild.folder=$stage" package); then
      rm -rf "$stage"
      fail "the build failed; see above."
    fi
    mkdir "$stage/$name" && mv "$stage/mfbsdft.jar" "$stage/native" "$stage/lib/" &&
      mv "$stage/lib" "$stage/$name/" || return 1
    # Without locks, another node may have been quicker. Its build then stays.
    mv "$stage/$name" "$builds/" 2>/dev/null || [[ -d $builds/$name ]] || return 1
  fi
  mv -f "$stage/stamp" "$builds/$name/stamp" && ln -sfn "$name" "$builds/$platform" &&
    ln -sfn "builds/$name" "$root/target/app" || return 1
  rm -rf "$stage"
  # Jobs may still be running from the two builds before this one.
  # shellcheck disable=SC2012 # The names are our own.
  (cd "$builds" && ls -dt "$platform"-[0-9]* | tail -n +4 | xargs rm -rf)
}

# Sets app to the folder that holds lib/mfbsdft.jar.
find_app() {
  if [[ ! -e $root/pom.xml ]]; then
    app=$root
    return
  fi
  app=$root/target/builds/$platform
  if sources_touched && ! locked "$root/target/builds" build; then
    [[ -w $root/target/builds ]] && exit 1
    app=$root/target/builds/$platform-$(sources_checksum)
    [[ -d $app ]] || fail "the sources need a build, but $root/target is not writable."
  fi
  app=$(cd -P "$app" && pwd)
}

# shellcheck shell=bash
# The JVM's options, and the cache that shortens its start. The cache depends on the program and
# the JDK alone. It holds:
#   vector.jar  The JDK's own Vector API classes. As an incubator module they print a warning and
#               switch off most of the AOT cache; on the boot class path they do neither.
#   app.aot     The classes and method profiles of a short training run.
#   options     The JVM options that use all this. It is written last.

# A short run is a race with the compilers, which take the workers' cores. So a method is compiled
# only once it has used about as much time as that takes, with little inlining, and with no profile
# of its own while it waits for the optimising compiler. A Vector API kernel is so slow before it is
# optimised that it goes first, and waiting for it pays.
kernels='org.mfbsdft.internal.simd.*'
compiler_options=(
  -XX:+UnlockDiagnosticVMOptions -XX:FreqInlineSize=120 -XX:InlineSmallCode=1000
  -XX:Tier3InvocationThreshold=1500 -XX:Tier3CompileThreshold=6000 -XX:Tier3BackEdgeThreshold=8000
  -XX:Tier4InvocationThreshold=500000 -XX:Tier4CompileThreshold=2500000 -XX:Tier4BackEdgeThreshold=5000000
  -XX:-C1Profile{Calls,VirtualCalls,InlinedCalls,Branches,Checkcasts}
  -XX:CompileCommand=quiet "-XX:CompileCommand=BackgroundCompilation,$kernels::*,false"
  "-XX:CompileCommand=CompileThresholdScaling,$kernels::*,0.001"
  "-XX:CompileCommand=inline,org.mfbsdft.internal.simd.Lanes::*"
  "-XX:CompileCommand=dontinline,$kernels::"{row,"*Scalar"}
  # With no profile, the compiler takes these steps of every access off the heap for rare calls.
  "-XX:CompileCommand=inline,jdk.internal.misc.Unsafe::"{"*Unaligned",convEndian,"copyMemory*","check*"}
  # The code that writes classes for lambdas and method handles is done before it could be compiled.
  "-XX:CompileCommand=exclude,"{jdk.internal,java.lang}.{classfile,constant}".*::*"
)
# The serial collector starts quickest, and takes no processor from the workers. After a full
# collection it gives a mostly free heap back.
lean_heap=(-XX:+UseSerialGC -XX:-ShrinkHeapInSteps -XX:MinHeapFreeRatio=30 -XX:MaxHeapFreeRatio=70)
base_options=(
  "${compiler_options[@]}"
  --enable-native-access=ALL-UNNAMED -Xss16m -XX:-UsePerfData
  # The AOT cache serves heaps of every size only without compressed pointers.
  -XX:-UseCompressedOops
  # Standard output is for results.
  -XX:+DisplayVMOutputToStderr -Xlog:disable "-Xlog:all=warning,aot*=off,cds*=off,pagesize=off:stderr"
)
[[ $OSTYPE != linux* ]] || base_options+=(-XX:+UseTransparentHugePages)
main_class=org.mfbsdft.internal.cli.Main

# Prints the options that stand for --add-modules=jdk.incubator.vector.
extract_vector_api() {
  "${jdk:?}/bin/jimage" extract --dir "$1/vector" --include 'regex:/jdk.incubator.vector/jdk/.*' "$jdk/lib/modules" &&
    "$jdk/bin/jar" -c -0 -f "$1/vector.jar" -C "$1/vector/jdk.incubator.vector" jdk || return 1
  rm -rf "$1/vector"
  "$jdk/bin/java" --describe-module java.base |
    awk '/^qualified exports .* jdk.incubator.vector/ { print "--add-exports=java.base/" $3 "=ALL-UNNAMED" }'
  printf '%s\n' "-Xbootclasspath/a:$1/vector.jar" -XX:+UnlockExperimentalVMOptions \
    -XX:+EnableVectorSupport -XX:+EnableVectorReboxing -XX:+EnableVectorAggressiveReboxing
}

# Adds the lines of a file to options.
read_options() {
  local line
  while IFS= read -r line; do
    options+=("$line")
  done <"$1"
}

train() {
  local options=("${base_options[@]}" -XX:+UseSerialGC -cp "${app:?}/lib/mfbsdft.jar")
  read_options "$1/options"
  # The iterative solver starts from the dense one, so the run passes through both.
  MFBSDFT_EIGENSOLVER=iterative MFBSDFT_MPI=none "$jdk/bin/java" "${options[@]}" -XX:AOTMode=record "-XX:AOTConfiguration=$1/app.conf" \
    "$main_class" run "${root:?}/bin/lib/training.toml" --out "$1/training" --threads 1
  "$jdk/bin/java" "${options[@]}" -XX:AOTMode=create "-XX:AOTConfiguration=$1/app.conf" "-XX:AOTCache=$1/app.aot"
  rm -rf "$1/training" "$1/app.conf"
  [[ -s $1/app.aot ]]
}

# A cache's options bear the date of the jar, and in their first line its place.
cache_is_ready() {
  local line jar=$app/lib/mfbsdft.jar
  [[ -r $1/options && ! $1/options -nt $jar && ! $1/options -ot $jar ]] &&
    IFS= read -r line <"$1/options" && [[ $line == "-Dmfbsdft.home=$app" ]]
}

fill_cache() {
  local folder=$1/$HOSTNAME-$$
  cache_is_ready "$1" && return
  echo "Preparing a quick start (once)..."
  # Without locks, a young folder of another node may be filling.
  find "$1" -mindepth 1 -maxdepth 1 -type d \( -mmin +60 -o -name "$HOSTNAME-[0-9]*" -mmin +1 \) -exec rm -rf {} +
  [[ -z ${heap_room:-} ]] || export JAVA_TOOL_OPTIONS="${small_jvm[*]:?} -XX:+UseSerialGC -Xmx${heap_room}m"
  mkdir -p "$folder" || return 1
  {
    echo "-Dmfbsdft.home=$app"
    if [[ ${jdk_version:?} != 25* ]] || ! extract_vector_api "$folder"; then
      echo --add-modules=jdk.incubator.vector
    fi
    # The JVM cannot cache picocli's classes, which are of Java 5. Here it need not verify them.
    printf -- '-Xbootclasspath/a:%s\n' "$app"/lib/picocli-*.jar
    # Cached machine code would not suit a node with another processor.
    printf '%s\n' -XX:-AOTAdapterCaching
  } >"$folder/options" 2>"$folder/log" || return 1
  if train "$folder" >>"$folder/log" 2>&1; then
    echo "-XX:AOTCache=$folder/app.aot" >>"$folder/options"
  fi
  if cache_is_ready "$1"; then
    # Another node was quicker.
    rm -rf "$folder"
    return
  fi
  touch -r "$app/lib/mfbsdft.jar" "$folder/options" && mv -f "$folder/options" "$1/options"
}

# Sets name to one that tells apart JDKs, and the paths under which one program is mounted.
name_cache() {
  local text=$jdk:$app:${platform:?} hash=0 i code
  for ((i = 0; i < ${#text}; i++)); do
    printf -v code %d "'${text:i:1}"
    hash=$(((hash * 257 + code) % 9007199254740881))
  done
  printf -v name %s-%x "$jdk_version" "$hash"
}

# The cache lies beside the program, or with the user's other caches if that folder is read-only or
# belongs to pip or conda.
add_cache_options() {
  local name cache
  LC_ALL=C name_cache
  cache=$app/cache/$name
  if ! cache_is_ready "$cache" && [[ ! -w $app || -e $app/lib/managed || (-e $app/cache && ! -w $app/cache) ]]; then
    cache=${XDG_CACHE_HOME:-${HOME:-}/.cache}/mfbsdft/$name
  fi
  # The JVM reserves 3 GB more for training. A start that lacks them must not slow all later ones.
  if [[ -n ${spare_room:-} ]] && ((spare_room < 4000)) && ! cache_is_ready "$cache"; then
    cache+=-untrained
  fi
  if cache_is_ready "$cache" || locked "$cache" fill_cache "$cache"; then
    read_options "$cache/options"
  else
    options+=(--add-modules=jdk.incubator.vector)
  fi
}

# Adds the options for the heap. The heaps of a node's ranks may grow to 80 % of its memory, but each
# starts small, since garbage fills all that it is given. Takes the program's arguments.
add_heap_options() {
  local ranks threads granted young least share limit=''
  count_ranks
  count_threads "$@"
  find_granted_memory
  printf -v share %05d $((80000 / ranks))
  options+=("-XX:MaxRAMPercentage=${share:0:2}.${share:2}")
  if [[ -n $granted ]]; then
    limit=$((granted * 4 / 5 / ranks))
    [[ -z $heap_room ]] || ((limit < heap_room)) || limit=$heap_room
    options+=("-Xmx$((limit < 6 ? 6 : limit))m")
  fi
  if [[ -n $heap_room ]]; then
    options+=("${small_jvm[@]}" "-XX:ErgoHeapSizeLimit=${heap_room}m" "-Dmfbsdft.spare.megabytes=${spare_room:?}")
    limit_threads $((spare_room / 320))
  fi
  if [[ ${MFBSDFT_JAVA_OPTS:-} =~ .*-Xmx([1-9][0-9]*)([mMgG]) ]]; then
    limit=${BASH_REMATCH[1]}
    [[ ${BASH_REMATCH[2]} == [mM] ]] || limit=$((limit * 1024))
  fi
  # Each rank pays for its own, and makes only its share of the garbage.
  young=$(((ranks > 1 ? 24 : 56) + 8 * threads))
  least=$((young + 40))
  # A first size above the limit would raise it, or keep the JVM from starting.
  if [[ -n $limit ]] && ((limit < 3 * young)); then
    young=$((limit < 6 ? 2 : limit / 3))
    least=$((limit < young + 40 ? (limit < 6 ? 6 : limit) : young + 40))
  fi
  options+=("-Xmn${young}m" "-Xms${least}m")
}

# Sets options, and the environment that the JVM needs. Takes the program's arguments.
prepare_jvm() {
  local extra
  export OPENBLAS_NUM_THREADS=1 MKL_NUM_THREADS=1 BLIS_NUM_THREADS=1 OMP_NUM_THREADS=1
  # OpenBLAS's threads must sleep soon after a call, since ours then need their cores.
  export OPENBLAS_THREAD_TIMEOUT=${OPENBLAS_THREAD_TIMEOUT:-18}
  # Otherwise glibc keeps the buffers of each checkpoint, in one arena after another.
  export MALLOC_MMAP_THRESHOLD_=${MALLOC_MMAP_THRESHOLD_:-262144}
  # Large matrices then cost one page fault for 2 MB, as the heap does, and not one for 4 kB.
  export GLIBC_TUNABLES=glibc.malloc.hugetlb=1${GLIBC_TUNABLES:+:$GLIBC_TUNABLES}

  options=("${base_options[@]}")
  add_heap_options "$@"
  read -r -a extra <<<"${MFBSDFT_JAVA_OPTS:-}"
  if [[ ${extra[*]:-} != *-XX:+Use*GC* ]]; then
    options+=("${lean_heap[@]}")
    # Left alone, it lets old garbage grow to the heap's limit. A large array that goes straight to
    # the old heap makes it collect there before it grows. Later JDKs may lack this option.
    [[ $jdk_version != 25* ]] || options+=(-XX:PretenureSizeThreshold=1m)
  fi
  add_cache_options
  options+=(${extra[@]+"${extra[@]}"})
}

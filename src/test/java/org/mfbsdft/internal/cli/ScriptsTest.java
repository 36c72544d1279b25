package org.mfbsdft.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mfbsdft.internal.parallel.Spawned;

/** bin/lib and the Slurm script, with shell functions in place of the system's tools. */
class ScriptsTest {
  private static final String START = ". \"$CHECKOUT/bin/lib/start.sh\"\n";

  /** An installation whose cache fills in a moment, and leaves a line for each filling. */
  private static final String INSTALLED =
      START
          + """
          [[ -d one ]] || { mkdir -p one/lib && touch one/lib/mfbsdft.jar && ln -s one two; }
          extract_vector_api() { echo >>fillings && sleep 0.2 && echo "-Dfolder=$1"; }
          train() { :; }
          start() { app=$PWD/$1 options=() && add_cache_options && [[ -d ${options[1]#*=} ]]; }
          """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "own=$(taskset -cp $$); own=${own##* }; taskset -cp ${own%%[,-]*} $$ | | -Xmn64m -Xms104m",
        "SLURM_CPUS_PER_TASK=1 | | -Xmn64m -Xms104m",
        "true | --threads 1 | -Xmn64m -Xms104m",
        "true | --threads=1 | -Xmn64m -Xms104m",
        "SLURM_MEM_PER_NODE=200 OMPI_COMM_WORLD_LOCAL_SIZE=2 | --threads=1 | -Xmx80m -Xmn26m -Xms66m",
        "SLURM_STEP_TASKS_PER_NODE='2(x3),5' SLURM_NODEID=3 | | MaxRAMPercentage=16.000",
        "ulimit -m 716800; SLURM_JOB_ID=7 | | -Xmx560m",
        "SLURM_MEM_PER_CPU=300 SLURM_CPUS_PER_TASK=2 | | -Xmx480m",
        "ulimit -v 4096000; SLURM_MEM_PER_NODE=9000 | | -Xmx1120m"
      })
  void theHeapFollowsTheRanksShareOf256Processors(String setting, String arguments, String wanted)
      throws Exception {
    String script =
        "getconf() { echo 256; }; "
            + setting
            + "\n"
            + START
            + "options=(); add_heap_options "
            + (arguments == null ? "" : arguments)
            + "; echo \"${options[*]}\"";
    String options = bash(script, 0);
    assertTrue(options.contains(wanted), options);
  }

  @Test
  void twoMountPointsKeepACacheEach() throws Exception {
    String starts = "start one && start two && start one && start two && wc -l <fillings";
    assertEquals("2", bash(INSTALLED + starts, 0));
  }

  @Test
  void withoutLocksOneRankOfANodeFillsTheCacheAlsoAfterOneWasKilled() throws Exception {
    String rank = INSTALLED + "flock() { false; }; start one";
    String script =
        INSTALLED
            + """
            app=$PWD/one && name_cache && mkdir -p "one/cache/$name"
            ln -s "$(sh -c 'echo $$')" "one/cache/$name/turn-$HOSTNAME-"
            for _ in 1 2 3 4; do (bash -c "$1" && echo >>started) & done
            wait
            echo $(wc -l <fillings) $(wc -l <started) $(find one -name 'turn-*')
            """;
    assertEquals("1 4", bash(script, 0, rank));
  }

  @Test
  void twoArchitecturesKeepABuildEach() throws Exception {
    String start =
        """
        uname() { echo "$machine"; }; machine=$1
        . bin/lib/start.sh
        maven() { mkdir "${3#*=}"/{lib,native} && echo "$machine" | tee -a built >"${3#*=}/mfbsdft.jar"; }
        find_app && cat "$app/lib/mfbsdft.jar"
        """;
    String script =
        """
        cp -R "$CHECKOUT/bin" . && mkdir -p src/main inputs && touch pom.xml inputs/a.toml
        echo $(for machine in x86_64 aarch64 x86_64; do bash -c "$1" - $machine; done; wc -l <built)
        """;
    assertEquals("x86_64 aarch64 x86_64 2", bash(script, 0, start));
  }

  /** The step is a stand-in for srun, and $PPID in it is the job's script. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "no warning | exit 3 | 0 | 3 | ''",
        "stopped | trap 'exit 138' USR1; warn | 0 | 0 | requeue 7",
        "finished in time | trap 'exit 0' USR1; warn | 0 | 0 | ''",
        "a long iteration | trap '' USR1; warn | 0 | 0 | requeue 7",
        "too many restarts | trap 'exit 138' USR1; warn | 20 | 1 | ''"
      })
  void theSlurmScriptRequeuesAJobThatMeetsItsLimit(
      String what, String step, String restarts, int status, String calls) throws Exception {
    String script =
        """
        mkdir bin && cp /bin/true bin/mfbsdft
        printf '#!/bin/bash\\n%s\\n' "$1" >bin/srun && chmod +x bin/srun
        warn() { kill -USR1 $PPID; while kill -0 $PPID; do sleep 1; done; }
        sleep() { command sleep 0.004; }
        scontrol() { echo "$@"; }
        export -f warn sleep scontrol
        export PATH=$PWD/bin:$PATH MFBSDFT_HOME=$PWD SLURM_JOB_ID=7 SLURM_CPUS_PER_TASK=1
        SLURM_RESTART_COUNT=$2 exec "$CHECKOUT/mpi-scripts/slurm.sh" a.toml
        """;
    assertEquals(calls, bash(script, status, step, restarts), what);
  }

  private String bash(String script, int status, String... arguments) throws Exception {
    ProcessBuilder command = new ProcessBuilder("bash", "-c", script, "bash");
    command.command().addAll(List.of(arguments));
    command.environment().put("CHECKOUT", Path.of("").toAbsolutePath().toString());
    try (Spawned shell = new Spawned(command.directory(folder.toFile()))) {
      return shell.expect(status).strip();
    }
  }
}

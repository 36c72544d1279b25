package org.mfbsdft.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeTest {
  @TempDir Path root;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "unbound        | 0-15 0-15 0-15    | 16 | 5",
        "bound to cores | 0-3 4-7 8-11      | 4  | 4",
        "two a socket   | 0-3,8-11 0-3,8-11 4-7,12-15 | 8 | 4",
        "too many ranks | 0-1 0-1 0-1       | 2  | 1",
        "a CPU quota    | 0-63 0-63         | 8  | 4"
      })
  void ranksShareTheirProcessors(String what, String bindings, int usable, int threads) {
    List<BitSet> ranks = Stream.of(bindings.split(" ")).map(Node::processorList).toList();
    assertEquals(threads, Node.threadsOfRank(new FirstOf(ranks), ranks.getFirst(), usable), what);
  }

  @Test
  void memoryIsTheLeastLimitAboveOurControlGroup() throws IOException {
    assertEquals(Optional.empty(), Node.memory(root));
    write("proc/meminfo", "MemTotal:       8000 kB\nMemFree: 1 kB\n");
    assertEquals(Optional.of(8_192_000L), Node.memory(root));

    write("proc/self/cgroup", "0::/slurm/job/task\n");
    write("sys/fs/cgroup/slurm/job/task/memory.max", "max\n");
    write("sys/fs/cgroup/slurm/job/memory.max", "5000000\n");
    assertEquals(Optional.of(5_000_000L), Node.memory(root));

    write("proc/self/cgroup", "3:cpu:/other\n2:memory:/job\n");
    write("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
    write("sys/fs/cgroup/memory/job/memory.limit_in_bytes", "4000000\n");
    assertEquals(Optional.of(4_000_000L), Node.memory(root));
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), text);
  }

  /** Rank 0 of a node, which adds what the other ranks would send. */
  private record FirstOf(List<BitSet> ranks) implements Communicator {
    @Override
    public int rank() {
      return 0;
    }

    @Override
    public int size() {
      return ranks.size();
    }

    @Override
    public void sum(double[] values) {
      for (BitSet other : ranks.subList(1, size())) {
        if (values.length == 1) {
          values[0] += other.length();
        } else {
          other.stream().forEach(processor -> values[processor]++);
        }
      }
    }

    @Override
    public void broadcast(double[] values) {}
  }
}

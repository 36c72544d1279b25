package org.mfbsdft.internal.io.folder;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.CRC32C;

/** The checksum of a file. The file is read again only if it has been touched or replaced. */
final class FileSum {
  private static final int BUFFER_BYTES = 1 << 17;

  private final Path file;
  private Map<String, Object> seen = Map.of();
  private long value;

  FileSum(Path file) {
    this.file = file;
  }

  /** Reads the file now, if it is a plain one, so that {@link #value} need not. */
  FileSum taken() throws IOException {
    if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      value();
    }
    return this;
  }

  /** The size and the CRC-32C. */
  long value() throws IOException {
    Map<String, Object> now = Files.readAttributes(file, "size,lastModifiedTime,fileKey");
    if (!now.equals(seen)) {
      value = read();
      seen = now;
    }
    return value;
  }

  private long read() throws IOException {
    CRC32C crc = new CRC32C();
    long size = 0;
    try (FileChannel channel = FileChannel.open(file);
        Arena arena = Arena.ofConfined()) {
      ByteBuffer buffer = arena.allocate(BUFFER_BYTES).asByteBuffer();
      while (channel.read(buffer.clear()) >= 0) {
        size += buffer.position();
        crc.update(buffer.flip());
      }
    }
    return (size << Integer.SIZE) | crc.getValue();
  }
}

package org.mfbsdft.internal.io.folder;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.mfbsdft.internal.io.checkpoint.CheckpointFile;

/**
 * Knows the program's files by their content, where no checksum vouches for them: in a folder that
 * has no ledger, and after a user has edited one.
 */
final class Signatures {
  /** The folders of the further runs that a command makes. */
  static final Pattern PARTS = Pattern.compile("compare-[a-z-]+|window-\\d|volume-\\d{3}");

  private static final int HEAD = 400;

  /** A file's name, and how it starts. */
  private record Kind(String name, String start) {}

  /** No other program's files start like these. */
  private static final List<Kind> DISTINCT =
      List.of(
          new Kind(
              "(result|eos)\\.json",
              "\\{\\s*\"format\": \\d+,\\s*\"version\": \"[^\"]*\",\\s*\"method\""),
          new Kind("(relax|choice)\\.json", "\\{\\s*\"format\": \\d+,\\s*\"fingerprint\""),
          new Kind("run\\.log", "mfbsdft \\S+: "),
          new Kind("summary\\.csv", "input,folder,status,formula,"),
          new Kind(
              "(report|summary|index)\\.html",
              "(?is)<!doctype html>\n<html lang=\"en\">\n.*<link rel=\"icon\" href=\"data:,\">\n<title>"));

  /** These count only beside a distinct one. */
  private static final List<Kind> PLAIN =
      List.of(
          // HDF5 with a superblock of version 2, which few other writers choose.
          new Kind("checkpoint\\.h5", "\\x89HDF\r\n\\x1a\n\\x02"),
          new Kind("dos\\.csv", "energy_eV,total"),
          new Kind("bands\\.csv", "segment,distance_per_A,k1,"),
          new Kind("unfolded\\.csv", "distance_per_A,k1,"),
          new Kind("optics\\.csv", "energy_eV,eps1_xx,"),
          new Kind("eos\\.csv", "volume_A3,total_energy_Ha,converged"),
          new Kind("window-scan\\.csv", "empty_bands_per_atom,gap_eV,"),
          new Kind("paper\\.json|\\.inputs\\.json", "\\{\\s*\"format\""),
          new Kind(
              "(bands|dos|bands-dos|zone|cell|eos|levels|potential|unfolded|optics|relaxation|defect-levels|state-[a-z0-9-]+)\\.svg",
              "(<\\?xml[^>]*>\\s*(<!DOCTYPE[^>]*>\\s*)?)?<svg (?![^>]*inkscape)"),
          new Kind(
              "(density|potential|magnetisation|state-[a-z0-9-]+)\\.xsf",
              "CRYSTAL\nPRIMVEC\n( -?\\d+\\.\\d{8}){3}\n"),
          new Kind("relaxed\\.(toml|cif)", "# (Relaxed|NOT YET RELAXED) in "),
          new Kind(
              "trajectory\\.extxyz",
              "\\d+\nLattice=\"[^\"]*\" Properties=species:S:1:pos:R:3:forces:R:3"));

  private Signatures() {}

  /** Whether only this program can have written the file. */
  static boolean proves(Path file) throws IOException {
    return isCheckpoint(file) ? isIntact(file) : matches(DISTINCT, file);
  }

  /** Whether the file starts as the program's file of that name does. */
  static boolean fits(Path file) throws IOException {
    return matches(DISTINCT, file) || matches(PLAIN, file);
  }

  static boolean isCheckpoint(Path file) {
    return file.endsWith(CheckpointFile.NAME);
  }

  private static boolean isIntact(Path checkpoint) throws IOException {
    try {
      CheckpointFile.read(checkpoint);
      return true;
    } catch (CheckpointFile.DamagedException e) {
      return false;
    }
  }

  private static boolean matches(List<Kind> kinds, Path file) throws IOException {
    for (Kind kind : kinds) {
      if (file.getFileName().toString().matches(kind.name)) {
        try (InputStream in = Files.newInputStream(file)) {
          String head = new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
          return Pattern.compile(kind.start).matcher(head).lookingAt();
        }
      }
    }
    return false;
  }
}

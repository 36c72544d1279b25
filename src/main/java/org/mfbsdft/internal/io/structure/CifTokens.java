package org.mfbsdft.internal.io.structure;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Cuts the text of a CIF into tags, keywords and values. */
final class CifTokens {
  static final int MAX_TOKENS = 1_000_000;

  enum Kind {
    BLOCK,
    LOOP,
    TAG,
    VALUE
  }

  record Token(Kind kind, Line word) {}

  private CifTokens() {}

  static List<Token> of(Source source) {
    List<Token> tokens = new ArrayList<>();
    Iterator<Line> lines = source.lines().iterator();
    while (lines.hasNext()) {
      Line line = lines.next();
      if (line.text().startsWith(";")) {
        line = textField(line, lines, tokens);
      }
      split(line, tokens);
      if (tokens.size() > MAX_TOKENS) {
        throw line.error(
            "The limit is " + MAX_TOKENS + " values. Save the structure without its reflections.");
      }
    }
    return tokens;
  }

  /**
   * Adds the text up to the next line that starts with a semicolon, and returns that line's rest.
   */
  private static Line textField(Line first, Iterator<Line> lines, List<Token> tokens) {
    StringBuilder text = new StringBuilder(first.text().substring(1));
    while (lines.hasNext()) {
      Line line = lines.next();
      if (line.text().startsWith(";")) {
        tokens.add(new Token(Kind.VALUE, first.with(text.toString().strip())));
        return line.with(line.text().substring(1));
      }
      text.append(' ').append(line.text());
    }
    throw first.error("The text that starts here has no closing \";\". Is the file cut short?");
  }

  private static void split(Line line, List<Token> tokens) {
    String text = line.text();
    int at = 0;
    while (at < text.length() && text.charAt(at) != '#') {
      char first = text.charAt(at);
      if (Character.isWhitespace(first)) {
        at++;
      } else if (first == '\'' || first == '"') {
        int end = closingQuote(line, at);
        tokens.add(new Token(Kind.VALUE, line.with(text.substring(at + 1, end).strip())));
        at = end + 1;
      } else {
        int end = endOfWord(text, at);
        Line word = line.with(text.substring(at, end));
        tokens.add(new Token(kind(word.lower()), word));
        at = end;
      }
    }
  }

  /** A quote closes a value only if space follows it. */
  private static int closingQuote(Line line, int start) {
    String text = line.text();
    for (int at = start + 1; at < text.length(); at++) {
      if (text.charAt(at) == text.charAt(start)
          && (at + 1 == text.length() || Character.isWhitespace(text.charAt(at + 1)))) {
        return at;
      }
    }
    throw line.error("A quote is not closed. Is the file cut short?");
  }

  /** Space after a comma does not end a word, as people leave out the quotes of x, y, z. */
  private static int endOfWord(String text, int start) {
    int at = start;
    boolean afterComma = false;
    while (at < text.length() && (afterComma || !Character.isWhitespace(text.charAt(at)))) {
      afterComma = text.charAt(at) == ',' || Character.isWhitespace(text.charAt(at));
      at++;
    }
    return at;
  }

  private static Kind kind(String word) {
    if (word.startsWith("_")) {
      return Kind.TAG;
    }
    return word.startsWith("data_") ? Kind.BLOCK : word.equals("loop_") ? Kind.LOOP : Kind.VALUE;
  }
}

package org.mfbsdft.internal.crystal;

import java.util.List;
import java.util.Locale;
import org.mfbsdft.internal.core.Element;
import org.mfbsdft.internal.core.InputException;

/** Looks up the elements that users name, with a message for those that we cannot take. */
public final class Elements {
  private static final List<String> HEAVY =
      List.of(
          "Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No Lr Rf Db Sg Bh Hs Mt Ds Rg Cn Nh Fl Mc Lv Ts Og"
              .split(" ", -1));
  private static final String NAMES =
      """
      hydrogen helium lithium beryllium boron carbon nitrogen oxygen fluorine neon sodium magnesium \
      aluminium silicon phosphorus sulfur chlorine argon potassium calcium scandium titanium \
      vanadium chromium manganese iron cobalt nickel copper zinc gallium germanium arsenic selenium \
      bromine krypton rubidium strontium yttrium zirconium niobium molybdenum technetium ruthenium \
      rhodium palladium silver cadmium indium tin antimony tellurium iodine xenon caesium barium \
      lanthanum cerium praseodymium neodymium promethium samarium europium gadolinium terbium \
      dysprosium holmium erbium thulium ytterbium lutetium hafnium tantalum tungsten rhenium osmium \
      iridium platinum gold mercury thallium lead bismuth polonium astatine radon francium radium \
      actinium thorium protactinium uranium neptunium plutonium americium curium berkelium \
      californium einsteinium fermium mendelevium nobelium lawrencium rutherfordium dubnium \
      seaborgium bohrium hassium meitnerium darmstadtium roentgenium copernicium nihonium flerovium \
      moscovium livermorium tennessine oganesson""";

  private Elements() {}

  /** The element with this symbol, in any letter case. Throws InputException if there is none. */
  public static Element named(String symbol) {
    int number = numberOf(symbol.strip());
    if (number == 0) {
      String shown = symbol.length() > 20 ? symbol.substring(0, 20) + "…" : symbol;
      throw new InputException("\"" + shown + "\" is not an element. " + advice(symbol.strip()));
    }
    return numbered(number);
  }

  /** The element with this atomic number. Throws InputException if there is none. */
  public static Element numbered(int number) {
    int supported = Element.all().size();
    if (number < 1 || number > supported + HEAVY.size()) {
      throw new InputException("No element has the atomic number " + number + ".");
    }
    if (number > supported) {
      throw new InputException(
          "%s (%s) is heavier than bismuth. Only the elements from H to Bi are supported.",
          HEAVY.get(number - supported - 1), NAMES.split(" ", -1)[number - 1]);
    }
    return Element.all().get(number - 1);
  }

  /** The atomic number for a symbol in any letter case, also beyond Bi, or 0. */
  public static int numberOf(String symbol) {
    for (int number = 1; number <= Element.all().size() + HEAVY.size(); number++) {
      if (symbol(number).equalsIgnoreCase(symbol)) {
        return number;
      }
    }
    return 0;
  }

  private static String symbol(int number) {
    int supported = Element.all().size();
    return number <= supported
        ? Element.all().get(number - 1).symbol()
        : HEAVY.get(number - supported - 1);
  }

  /** Tries the start of a name, a digit typed for a letter, swapped letters, and a shorter word. */
  private static String advice(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    String[] names = NAMES.split(" ", -1);
    int best = 0;
    int longest = 2;
    for (int i = 0; i < names.length; i++) {
      int common = 0;
      while (names[i].regionMatches(0, lower, 0, common + 1)) {
        common++;
      }
      if (common > longest) {
        best = i + 1;
        longest = common;
      }
    }
    String two = lower.substring(0, Math.min(2, lower.length()));
    for (String guess :
        List.of(
            two,
            two.replace('0', 'o').replace('1', 'l'),
            new StringBuilder(two).reverse().toString(),
            two.substring(0, Math.min(1, two.length())))) {
      best = best == 0 ? numberOf(guess) : best;
    }
    return best == 0
        ? "Use a chemical symbol from H to Bi."
        : "Did you mean " + symbol(best) + " (" + names[best - 1] + ")?";
  }
}

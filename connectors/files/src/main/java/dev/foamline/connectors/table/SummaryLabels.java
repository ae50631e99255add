package dev.foamline.connectors.table;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** The words with which spreadsheets and testing machines label a statistic or a limit under their rows of results. */
public final class SummaryLabels {
    private static final String STATISTICS =
            "average|avg|mean|(grand )?totals?|sum|median|count|range|s\\.?d|c\\.?v|rsd"
                    + "|st\\.? ?d|st(d|andard)?\\.? ?(dev(iation)?|error)|variance|coeff?(icient|\\.)? of variation|min(imum)?|max(imum)?"
                    + "|x[\u0304\u0305]|x.?bar|[Øø⌀]|mittel(wert)?|durchschnitt|summe|anzahl|spannweite|standardabweichung|stabw|variationskoeffizient"
                    + "|moyenne|somme|[eé]cart.type|promedio|desviaci[oó]n( est[aá]ndar)?|gemiddelde|平均値?|標準偏差|标准差|среднее";

    private static final String LIMITS =
            "[ul][sc]l|((upper|lower|spec(ification)?\\.?) )*limit|sollwert|((oberer?|unterer?) )?(grenzwert|toleranz)";

    /** As in "Mean + 2 SD". */
    private static final String SPREAD = " ?[-+±−] ?\\d? ?[*·]? ?(sd?|σ|sigma)";

    private static final String PUNCTUATION = "[^\\p{L}\\p{N}]*";

    private static final Pattern CERTAIN = Pattern.compile("(?iu)((" + STATISTICS + "|" + LIMITS + ")(\\.? value)?("
            + SPREAD + ")?|x" + SPREAD + ")( ?[\\[(]%[\\])])?" + PUNCTUATION);

    private static final Pattern POSSIBLE = Pattern.compile(
            "(?iu)([xsnvνσ]|(target|nominal|spec(ification)?|tolerance|soll|required)( value)?)" + PUNCTUATION);

    private SummaryLabels() {}

    static boolean isCertain(String label) {
        // This runs for every row, and most begin with a number, as no label does.
        boolean beginsWithDigit = !label.isEmpty() && Character.isDigit(label.charAt(0));
        return !beginsWithDigit
                && CERTAIN.matcher(Normalizer.normalize(label, Normalizer.Form.NFC))
                        .matches();
    }

    /** Whether it labels a summary, or could also name a specimen, as "s" and "Nominal" can. */
    public static boolean isPossible(String label) {
        return POSSIBLE.matcher(label).matches();
    }
}

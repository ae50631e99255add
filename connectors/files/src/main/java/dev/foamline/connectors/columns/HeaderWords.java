package dev.foamline.connectors.columns;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the words of a header may mean, in the languages that loggers and spreadsheets most often have. */
final class HeaderWords {
    /** After each meaning, whole words, and then with a star the parts of words. They are written without accents. */
    private static final String WORDS = """
            time: time t0 temps tiempo tempo czas cas tijd tid aika zaman heure hora ora sec sek min *zeit *dauer *elapsed *время *时间 *時間
            date: date datum fecha data dato tarih *дата *日期 *日付
            temperature: t temp *temperat *temp- *teplot *sicakl *lampotil *темп *温度
            flux: q hf hfs tok *flux *warmestrom *waermestrom *fluss *flujo *fluxo *strumien *warmteflu *heatflow *поток *热流 *熱流
            voltage: u *volt *spannung *tension *napie *napet *spanning *напряж *电压
            power: p moc *power *leistung *puissance *potenc *potenza *vermogen *мощн *功率
            hot: h hot warm warme heet *heiss *chaud *calient *cald *quente *gorac *ciepl *hork *sicak- *горяч *热板 *热面 *高温
            cold: c k cold koud fria frio *kalt *kuhl *froid *fredd *zimn *studen *soguk *холод *冷 *低温
            upper: top upper oben ober obere haut arriba sup *superi *gorn *boven
            lower: bottom lower unten unter untere bas abajo inf *inferi *doln *onder
            guard: *guard *schutz *garde *ochron *охран
            ambient: air luft bath bad bain water wasser *coolant *chiller rh mean avg *room *raum *umgebung *ambi *otocz *feucht *humid *mittel *moyen *delta *diff *soll *setpoint *окруж *环境
            panel: id serial probe platte panneau pannello plyta paneel muestra *panel *seriennr *seriennummer *probennr *plattennr *echantillon *панел *板号
            line: line linie ligne linea linia lijn linka anlage *линия *产线
            product: *produ *artikel *article *articulo *prodotto *wyrob *издел *产品
            lot: lot los lote lotto batch partia *charge *парти *批
            instrument: *instrument *gerat *appareil *przyrzad *прибор *仪器
            specimen: *specimen *prufkorper *eprouvette *probeta *provino *probka *образец *试样
            conductivity: lambda λ *conductiv *leitfahig *conducib *przewodn *geleiding *теплопров *导热
            density: *densit *densid *dichte *gestosc *dichtheid *hustota *volumique *плотн *密度
            thickness: dikte *thick *dicke *epaisseur *espes *spessore *grubosc *tloust *толщ *厚
            width: ancho *width *breite *largeur *larghezza *szerok *breedte *ширин *宽
            length: largo *length *lange *longueur *longitud *lunghezza *dlugosc *lengte *длин *长
            mass: mass masse masa massa peso *weight *gewicht *poids *масса *质量
            force: sila *force *kraft *fuerza *forza *сила
            compressive-strength: *compres *druckfest *druckspann *sciskan *drukster *сжат *压缩
            tensile-strength: *tensile *zugfest *traction *traccion *trazione *rozciag *растяж *拉伸
            shear-strength: *shear *scherfest *schubfest *cisaill *scinan *剪切
            shrinkage: *shrink *schrumpf *schwind *retrait *skurcz *krimp *усадк *收缩
            value: value wert valeur valor valore wartosc waarde *messwert
            unit: unit einheit unite unidad unita jednostka eenheid
            age: age alter edad eta wiek tage days
            day: day tag jour dia giorno dzien dag
            """;

    private static final Map<String, List<String>> BY_MEANING = WORDS.lines()
            .map(line -> line.split(": ", -1))
            .collect(Collectors.toMap(parts -> parts[0], parts -> List.of(parts[1].split(" ", -1))));

    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");

    private final List<String> words;
    private final String joined;

    HeaderWords(String header) {
        this.words = BETWEEN_WORDS
                .splitAsStream(header)
                .map(HeaderWords::plain)
                .filter(word -> !word.isEmpty())
                .toList();
        this.joined = String.join("-", words) + "-";
    }

    boolean mean(String meaning) {
        return BY_MEANING.getOrDefault(meaning, List.of()).stream()
                .anyMatch(word ->
                        word.startsWith("*") ? joined.contains(plain(word.substring(1))) : words.contains(word));
    }

    boolean has(String word) {
        return words.contains(word);
    }

    private static String plain(String word) {
        return Normalizer.normalize(word.toLowerCase(Locale.ROOT), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replace("ß", "ss")
                .replace('ł', 'l')
                .replace('ı', 'i');
    }
}

#include "config/heading.h"

#include "base/memory.h"
#include "base/text.h"
#include "base/words.h"
#include "config/units.h"

#include <ctype.h>
#include <math.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>

/* As in 10^-8, 1e6, E-3, x1000, /1000 or millionths, or a number that opens the last brackets. */
static const char scaled_pattern[] =
    "(^|[^0-9.])10 *([-+^]|\\*\\*)|[0-9]e[-+]?[0-9]|(^|[^a-z])e[-+][0-9]|((^|[^a-z])x|[*/]) *10+|"
    "[[(] *x? *(1[^/]|[02-9])[^[(]*$|thousand|[mb]illion";

/* A letter that may be a prefix or a word of its own, as in [m ohm cm] or (k J/kg/K). */
static const char loose_prefix_pattern[] =
    "[[(] *(mu|[unmk]) +(ohm|Ω|[ajstw]([^a-z]|$))|[ _](mu|[umn])[ _]+(ohm|Ω)";

/* A square bracket, a slash, a sign that only units have, or a word in round brackets that is too
 * short or too odd for a remark. */
static const char unit_pattern[] = "[[/%]|ohm|°|Ω|\\( *[a-z]{1,4} *\\)|\\([^)]*[^a-z ()0-9.,]";

/* Bytes of UTF-8. Greek letters are left out as a start, as they name quantities. */
#define NOT_ASCII "\x80-\xff"
#define FOREIGN_START "[\xc2-\xcd\xd0-\xf4]"

/* What may be a unit in another language: a short word after a comma, as in "x, Zoll", or a word in
 * another script that follows a comma, or is short and ends the heading. */
static const char foreign_unit_pattern[] =
    ", *([a-z]{2,4}\\.?$|" FOREIGN_START ")|"
    "([^a-z" NOT_ASCII "]|^[txyz])" FOREIGN_START "[" NOT_ASCII "]{1,11}\\.?$";

static bool matches(const char *text, const char *pattern) {
    regex_t compiled;
    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_ICASE | REG_NOSUB) != 0) return true;
    const bool is_found = regexec(&compiled, text, 0, NULL, 0) == 0;
    regfree(&compiled);
    return is_found;
}

/* With one spelling for each sign, and units parted from what is joined to them. */
static char *respelled(const char *heading) {
    static const char *const signs[][2] = {
        {"°", " °"},      {"º", " °"},       {"˚", " °"},         {"℃", " °C"},
        {"℉", " °F"},     {"Ω", "Ω "},       {"\u2126", "Ω "},    {"ohm-", "ohm "},
        {"ohm.", "ohm "}, {"ohmm", "ohm m"}, {"ohmcm", "ohm cm"}, {"·", " "},
        {"⋅", " "},       {"×", "x"},        {"−", "-"},          {"⁻", "^-"},
        {"⁰", "^0"},      {"¹", "^1"},       {"²", "^2"},         {"³", "^3"},
        {"⁴", "^4"},      {"⁵", "^5"},       {"⁶", "^6"},         {"⁷", "^7"},
        {"⁸", "^8"},      {"⁹", "^9"},       {"（", "("},         {"）", ")"},
        {"［", "["},      {"］", "]"},       {"【", "["},         {"】", "]"},
        {"／", "/"},      {"，", ","},       {"：", ":"},         {"\u3000", " "},
        {"㎜", " mm"},    {"㎝", " cm"},     {"㎛", " um"},       {"毫米", " mm"},
        {"厘米", " cm"},  {"微米", " um"}};
    char *const text = EH_NEW(char, 2 * strlen(heading) + 1);
    bool is_raised = false;
    for (char *end = text; *heading;) {
        int i = 0;
        while (i < EH_COUNT(signs) && strncmp(heading, signs[i][0], strlen(signs[i][0])) != 0) i++;
        const bool is_sign = i < EH_COUNT(signs), raises = is_sign && *signs[i][1] == '^';
        end = is_sign ? stpcpy(end, signs[i][1] + (raises && is_raised)) : mempcpy(end, heading, 1);
        heading += is_sign ? strlen(signs[i][0]) : 1;
        is_raised = raises;
    }
    return text;
}

/* From "micro ohm" or "µ-ohm" to one word. */
static void join_prefixes(char *heading) {
    static const char *const prefixes[] = {"nano", "micro", "milli", "centi",
                                           "kilo", "mega",  "µ",     "μ"};
    for (int i = 0; i < EH_COUNT(prefixes); i++)
        for (char *at = heading; (at = strcasestr(at, prefixes[i]));) {
            const bool starts_word = at == heading || !isalpha((unsigned char)at[-1]);
            at += strlen(prefixes[i]);
            const char *const next = at + strspn(at, " _-");
            if (starts_word) memmove(at, next, strlen(next) + 1);
        }
}

static char *unit_bracket(char *heading) {
    return strchr(heading, '[') ? strrchr(heading, '[') : strchr(heading, '(');
}

/* Blank out a power of ten that opens the unit's brackets, and return it, or else 1. */
static double take_factor(char *heading) {
    char *const bracket = unit_bracket(heading);
    double factor = 1, power = 0;
    const char *end =
        bracket ? eh_scan_number(bracket + 1 + strspn(bracket + 1, " "), &factor) : NULL;
    if (!end || factor <= 0) return 1;
    const char *const raised = factor == 10 && *end && strchr("^*+-", *end)
                                   ? eh_scan_number(end + strspn(end, "^*"), &power)
                                   : NULL;
    if (raised) end = raised;
    if (!raised) power = log10(factor);
    const char *const closing = strpbrk(end, ")]");
    if (fabs(power - round(power)) > 1e-12 || !strchr(" )]", *end) || !closing ||
        strchr(closing, '('))
        return 1;
    memset(bracket + 1, ' ', (size_t)(end - bracket - 1));
    return pow(10, round(power));
}

static bool measures(const char *unit, const char *wanted) {
    double value = 1;
    return eh_convert_unit(unit, wanted, &value) == EH_OK;
}

/* For a heading that has lost its letter case. MS is not here, as it may be mega or milli. */
static const char *usual_spelling(const char *token, const char *wanted) {
    static const char *const units[] = {"degC", "degF", "°C",  "°F",  "K",   "m",   "mm", "cm",
                                        "um",   "inch", "ohm", "W",   "kW",  "J",   "kJ", "kg",
                                        "g",    "m2",   "m3",  "cm3", "m^2", "m^3", "mK", "m2K",
                                        "kgK",  "A",    "kA",  "T",   "mT",  "S",   "per"};
    if (eh_text_equal(wanted, "s") && eh_text_equal_any_case(token, "s")) return "s";
    for (int i = 0; i < EH_COUNT(units); i++)
        if (eh_text_equal_any_case(token, units[i])) return units[i];
    return token;
}

static bool has_one_case(const char *text) {
    bool has[2] = {false, false};
    for (; *text; text++)
        if (isalpha((unsigned char)*text)) has[isupper((unsigned char)*text) != 0] = true;
    return has[0] != has[1];
}

static const char *in_latin_letters(const char *token) {
    static const char *const units[][2] = {
        {"м", "m"}, {"см", "cm"}, {"мм", "mm"}, {"мкм", "um"}, {"°С", "°C"}};
    for (int i = 0; i < EH_COUNT(units); i++)
        if (eh_text_equal(token, units[i][0])) return units[i][1];
    return token;
}

/* In a heading, C over a temperature is never the coulomb, and oC stands for °C. */
static void add_token(eh_words *tokens, const char *token, const char *wanted) {
    const size_t length = strlen(token);
    if (length == 0 || eh_text_equal(token, "per")) return;
    const bool is_temperature = eh_text_equal(wanted, "K");
    if (is_temperature && eh_text_is_among(token, "c C f F oC oF"))
        eh_words_add(tokens, "deg%c", toupper((unsigned char)token[length - 1]));
    else if (!is_temperature && length > 1 && token[length - 1] == 'K')
        eh_words_add(tokens, "%.*s K", (int)length - 1, token);
    else
        eh_words_add(tokens, "%s", token);
}

/* Headings write units loosely, as in W/mK, kJ_per_kgK or ohm_m. So the words from some point on
 * are tried as a product, and as the first over the rest. */
static char *read_unit(const eh_words *tokens, int first, const char *wanted) {
    EH_AUTO char *rest = NULL;
    for (int i = first + 1; i < tokens->count; i++)
        eh_text_join(&rest, " ", "%s", tokens->words[i]);
    const char *const head = tokens->words[first];
    EH_AUTO char *const product = eh_format("%s%s%s", head, rest ? " " : "", rest ? rest : "");
    EH_AUTO char *const ratio = eh_format("%s/(%s)", head, rest ? rest : "1");
    if (measures(product, wanted)) return eh_text_copy(product);
    return measures(ratio, wanted) ? eh_text_copy(ratio) : NULL;
}

/* The unit in one word like TempC or Xmm. */
static char *joined_unit(const char *word, const char *wanted) {
    static const char *const forms[][3] = {{"K", "^t(emp|emperature)?(deg)?c$", "degC"},
                                           {"K", "^t(emp|emperature)?(deg)?f$", "degF"},
                                           {"m", "^[xyz]mm$", "mm"},
                                           {"m", "^[xyz]cm$", "cm"},
                                           {"m", "^[xyz]um$", "um"},
                                           {"m", "^[xyz]in(ch)?$", "inch"},
                                           {"s", "^t(ime)?ms$", "ms"},
                                           {"s", "^t(ime)?us$", "us"},
                                           {"s", "^timemin$", "min"}};
    for (int i = 0; i < EH_COUNT(forms); i++)
        if (eh_text_equal(wanted, forms[i][0]) && matches(word, forms[i][1]))
            return eh_text_copy(forms[i][2]);
    return NULL;
}

/* A ratio in the brackets, read as it stands, like ohm mm^2/m. */
static char *bracketed_unit(char *heading, const char *wanted) {
    const char *const bracket = unit_bracket(heading);
    const char *const closing = bracket ? strrchr(bracket, *bracket == '[' ? ']' : ')') : NULL;
    if (!closing) return NULL;
    EH_AUTO char *const inside = eh_text_copy_part(bracket + 1, (size_t)(closing - bracket - 1));
    const char *const unit = eh_text_trim(inside);
    return strchr(unit, '/') && measures(unit, wanted) ? eh_text_copy(unit) : NULL;
}

/* Returns whether some word of the heading is a unit, of any kind. */
static bool find_unit(const char *heading, const char *wanted, bool mends_case, char **unit) {
    EH_AUTO char *const copy = eh_text_copy(heading);
    EH_SCOPED(eh_words_destroy) eh_words tokens = {0};
    for (char *cursor = copy; cursor;) {
        const char *const token = in_latin_letters(strsep(&cursor, "_ /[]()*"));
        add_token(&tokens, mends_case ? usual_spelling(token, wanted) : token, wanted);
    }
    bool has_unit = false;
    for (int first = 0; first < tokens.count && !*unit; first++) {
        const bool is_name =
            first == 0 && (tokens.count > 1 ? !strchr(heading, '/')
                                            : strlen(heading) == 1 && !strchr("KCFms", *heading));
        if (!is_name) *unit = read_unit(&tokens, first, wanted);
        has_unit |= first > 0 && !eh_text_equal(tokens.words[first], "at") &&
                    eh_is_unit(tokens.words[first]);
    }
    if (!*unit && tokens.count > 1) *unit = read_unit(&tokens, 0, wanted);
    return has_unit;
}

static bool find_unit_in_any_case(const char *heading, const char *wanted, char **unit) {
    const bool has_unit = find_unit(heading, wanted, false, unit);
    return (!*unit && has_one_case(heading) && find_unit(heading, wanted, true, unit)) || has_unit;
}

/* As in x-mm, x {mm} or x..mm. But such marks also join names like Al-Mg, so a word between them
 * that is some other unit raises no doubt. */
static char *unit_after_mark(const char *heading, const char *wanted) {
    EH_AUTO char *const copy = eh_text_copy(heading);
    for (char *at = copy; (at = strpbrk(at, ".,:;|=-{}<>'\"")); at++) *at = ' ';
    char *unit = NULL;
    find_unit_in_any_case(copy, wanted, &unit);
    return unit;
}

eh_heading_unit eh_heading_unit_of(const char *heading, const char *wanted) {
    EH_AUTO char *const text = respelled(heading);
    join_prefixes(text);
    eh_heading_unit unit = {.factor = take_factor(text)};
    unit.is_doubtful = matches(text, scaled_pattern) || matches(text, loose_prefix_pattern);
    if (!wanted) return unit;
    unit.name = joined_unit(text, wanted);
    if (!unit.name) unit.name = bracketed_unit(text, wanted);
    const bool has_unit = !unit.name && find_unit_in_any_case(text, wanted, &unit.name);
    if (!unit.name && !has_unit && !matches(text, "-[0-9]"))
        unit.name = unit_after_mark(text, wanted);
    unit.is_doubtful |=
        !unit.name && (has_unit || unit.factor != 1 || matches(text, unit_pattern) ||
                       matches(text, foreign_unit_pattern));
    return unit;
}

void eh_heading_unit_destroy(eh_heading_unit *unit) {
    free(unit->name);
    *unit = (eh_heading_unit){.factor = 1};
}

bool eh_heading_starts_with(const char *heading, const char *names) {
    EH_AUTO char *const word = eh_text_copy(heading);
    char *end = word;
    for (; isalnum((unsigned char)*end); end++) *end = (char)tolower((unsigned char)*end);
    *end = '\0';
    return *word && eh_text_is_among(word, names);
}

int eh_heading_axis(const char *heading) {
    for (int axis = 0; axis < 3; axis++) {
        EH_AUTO char *const pattern = eh_format("(^|[^a-z])(pos|position|coord|loc)?%c(pos|"
                                                "position|coord|loc|[mcu]?m|in|inch)?([^a-z]|$)",
                                                'x' + axis);
        if (matches(heading, pattern)) return axis;
    }
    return EH_NONE;
}

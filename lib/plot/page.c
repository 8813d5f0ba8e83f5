#include "plot/page.h"

#include "base/memory.h"
#include "base/text.h"
#include "draw/markup.h"

#include <stdarg.h>
#include <string.h>

static const char style[] =
    "body{font:15px/1.45 system-ui,sans-serif;color:#1f1f24;background:#fff;max-width:1180px;"
    "margin:2em auto;padding:0 1.2em;overflow-wrap:anywhere}\n"
    "h1{margin-bottom:.1em}h2{border-bottom:1px solid #ccc;margin-top:1.6em}\n"
    "h3{font-size:1em;margin:1.4em 0 .2em}h2,h3{break-after:avoid}\n"
    ".note,dt,dd+dd{color:#5c5c66}.note{margin-top:.2em}\n"
    "dl{display:grid;grid-template-columns:repeat(auto-fill,minmax(17em,1fr));gap:.7em;"
    "margin:1.4em 0}\n"
    "dl div{background:#f3f5f8;border-radius:6px;padding:.7em 1em}\n"
    "dt::first-letter{text-transform:uppercase}dd{margin:0;font-size:1.45em;font-weight:600}\n"
    "dd+dd{font-size:.9em;font-weight:400}\n"
    "div{overflow-x:auto}table{border-collapse:collapse;margin:.8em 0;overflow-wrap:normal;"
    "font-size:.93em}\n"
    "th,td{padding:.15em .8em;border-bottom:1px solid #e4e4e8;text-align:left;vertical-align:top}\n"
    "th{background:#f3f5f8}.number{text-align:right;font-variant-numeric:tabular-nums}\n"
    ".warning{background:#fff3d6;border-left:4px solid #d55e00;padding:.5em .8em}\n"
    "img{width:49%;max-height:440px;object-fit:contain;margin:.4em 0;vertical-align:top}\n"
    "img[src^='data:image/svg']{width:auto;max-width:100%;height:345px}\n"
    "@media screen and (max-width:760px){img{width:100%}}\n"
    "@media print{body{font-size:11px;margin:0}img,tr,dl div{break-inside:avoid}"
    "img{max-height:300px}img[src^='data:image/svg']{height:200px}}";

eh_status eh_page_start(eh_page *page, const char *title) {
    page->stream = open_memstream(&page->file.data, &page->file.size);
    if (!page->stream) return EH_FAIL("out of memory");

    fprintf(page->stream,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta "
            "name=\"viewport\" content=\"width=device-width\">\n<link rel=\"icon\" "
            "href=\"data:,\">\n<style>\n%s\n</style>\n",
            style);
    eh_page_element(page, "title", "%s", title);
    fputs("</head>\n<body>\n", page->stream);
    eh_page_element(page, "h1", "%s", title);
    return EH_OK;
}

void eh_page_destroy(eh_page *page) {
    if (page->stream) fclose(page->stream);
    eh_bytes_destroy(&page->file);
}

eh_status eh_page_finish(eh_page *page) {
    fputs("</body>\n</html>\n", page->stream);
    return fflush(page->stream) == 0 && !ferror(page->stream) ? EH_OK : EH_FAIL("out of memory");
}

void eh_page_element(const eh_page *page, const char *tag, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    EH_AUTO char *const text = eh_format_list(format, arguments);
    va_end(arguments);
    EH_AUTO char *const escaped = eh_markup_text(text);
    fprintf(page->stream, "<%s>%s</%.*s>\n", tag, escaped, (int)strcspn(tag, " "), tag);
}

void eh_page_cards(const eh_page *page, const json_t *cards) {
    fputs("<dl>\n", page->stream);
    for (size_t i = 0; i < json_array_size(cards); i++) {
        const json_t *const card = json_array_get(cards, i);
        fputs("<div>\n", page->stream);
        eh_page_element(page, "dt", "%s", eh_json_text_at(card, "name"));
        eh_page_element(page, "dd", "%s", eh_json_text_at(card, "value"));
        if (*eh_json_text_at(card, "detail"))
            eh_page_element(page, "dd", "%s", eh_json_text_at(card, "detail"));
        fputs("</div>\n", page->stream);
    }
    fputs("</dl>\n", page->stream);
}

/* Temperatures all get two decimals. The caller frees it. */
static char *cell_text(const json_t *cell, const char *heading) {
    if (json_is_real(cell) &&
        (eh_text_ends_with(heading, "[K]") || eh_text_ends_with(heading, "[°C]")))
        return eh_format("%.2f", json_real_value(cell));
    if (json_is_boolean(cell)) return eh_text_copy(json_is_true(cell) ? "yes" : "no");
    return json_is_real(cell) ? eh_format("%.6g", json_real_value(cell)) : eh_json_plain(cell);
}

static bool holds_only_numbers(const json_t *rows, size_t column) {
    for (size_t row = 1; row < json_array_size(rows); row++)
        if (json_is_string(json_array_get(json_array_get(rows, row), column))) return false;
    return true;
}

void eh_page_table(const eh_page *page, json_t *rows) {
    static const char *const tags[2][2] = {{"th", "th class=\"number\""},
                                           {"td", "td class=\"number\""}};
    const json_t *const headings = json_array_get(rows, 0);
    const size_t width = json_array_size(headings);
    EH_AUTO bool *const is_numeric = EH_NEW(bool, width);
    for (size_t column = 0; column < width; column++)
        is_numeric[column] = holds_only_numbers(rows, column);

    fputs("<div><table>\n", page->stream);
    for (size_t row = 0; row < json_array_size(rows); row++) {
        fputs("<tr>", page->stream);
        for (size_t column = 0; column < width; column++) {
            const json_t *const cell = json_array_get(json_array_get(rows, row), column);
            EH_AUTO char *const text =
                cell_text(cell, json_string_value(json_array_get(headings, column)));
            eh_page_element(page, tags[row > 0][is_numeric[column]], "%s", text);
        }
        fputs("</tr>\n", page->stream);
    }
    fputs("</table></div>\n", page->stream);
    json_decref(rows);
}

eh_status eh_page_picture(const eh_page *page, eh_canvas *canvas, const char *description) {
    EH_TRY(eh_canvas_finish(canvas));
    EH_AUTO char *const url =
        eh_data_url(canvas->is_svg ? "image/svg+xml" : "image/png", &canvas->file);
    EH_AUTO char *const text = eh_markup_text(description);
    fprintf(page->stream, "<img alt=\"%s\" src=\"%s\">\n", text, url);
    return EH_OK;
}

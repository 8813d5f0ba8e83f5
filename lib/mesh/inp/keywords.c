#include "mesh/inp/keywords.h"

#include "base/log.h"
#include "base/text.h"
#include "mesh/inp/element_types.h"

#include <string.h>

static const char generators[] =
    "NGEN NFILL NCOPY NMAP ELGEN ELCOPY IMPERFECTION ADJUST IMPORT SYMMETRICMODELGENERATION "
    "PARAMETERSHAPEVARIATION";

static const struct {
    const char *keyword, *parameters;
} mesh_cards[] = {{"NODE", "NSET SYSTEM INPUT"},
                  {"ELEMENT", "TYPE ELSET INPUT"},
                  {"SYSTEM", ""},
                  {"INSTANCE", "NAME PART"},
                  {"INCLUDE", "INPUT"},
                  {"NSET", "NSET ELSET GENERATE INSTANCE INTERNAL UNSORTED INPUT"},
                  {"ELSET", "ELSET GENERATE INSTANCE INTERNAL UNSORTED INPUT"},
                  {"SURFACE", "NAME TYPE INTERNAL TRIM PROPERTY FILLETRADIUS REGIONTYPE INPUT"}};

/* A set of nodes holds no cells, so its unknown parameters are passed over, as in CalculiX. */
static eh_status check_parameters(const eh_card *card, const char *known) {
    for (int i = 1, count = eh_row_length(&card->head); i < count; i++) {
        const eh_field_text name = eh_card_parameter(card, i);
        if (!*name.text || eh_text_is_among(name.text, known)) continue;

        const eh_status status = EH_REFUSE_ROW(
            &card->head,
            "the parameter %s of *%s is not supported (it takes %s); correct or remove it",
            name.text, card->keyword, *known ? known : "none");
        if (!eh_card_is(card, "NSET")) return status;
        eh_warn_text(eh_error_message());
    }
    return EH_OK;
}

/* One letter off, or cut short. */
static bool is_slip_for(const char *word, const char *keyword) {
    eh_spelling spelling = {.word = word};
    eh_spelling_offer(&spelling, keyword);
    return spelling.best && (spelling.distance == 1 || strncmp(word, keyword, strlen(word)) == 0);
}

static eh_status refuse_slip(const eh_card *card, const char *keyword) {
    return EH_REFUSE_ROW(&card->head, "*%s is not a keyword; if it is *%s, write that in full",
                         card->keyword, keyword);
}

static eh_status check_card(const eh_card *card) {
    if (eh_text_is_among(card->keyword, generators))
        return EH_REFUSE_ROW(
            &card->head,
            "*%s makes or moves nodes or elements, and is not supported; list them "
            "all under *NODE and *ELEMENT, as Abaqus/CAE does when it imports this "
            "file and writes it again",
            card->keyword);

    for (int i = 0; i < EH_COUNT(mesh_cards); i++)
        if (eh_card_is(card, mesh_cards[i].keyword))
            return check_parameters(card, mesh_cards[i].parameters);

    for (int i = 0; i < EH_COUNT(mesh_cards); i++)
        if (is_slip_for(card->keyword, mesh_cards[i].keyword))
            return refuse_slip(card, mesh_cards[i].keyword);

    const eh_element_kind *const kind = eh_element_kind_of(eh_card_value(card, "TYPE").text);
    return kind && kind->is_solid ? refuse_slip(card, "ELEMENT") : EH_OK;
}

eh_status eh_check_mesh_keywords(const eh_cards *deck) {
    for (eh_index i = 0; i < deck->count; i++) EH_TRY(check_card(&deck->cards[i]));
    return EH_OK;
}

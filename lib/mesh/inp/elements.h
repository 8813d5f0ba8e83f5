/* The nodes, elements and sets of a deck. */
#pragma once

#include "base/key_map.h"
#include "mesh/inp/cards.h"
#include "mesh/mesh.h"

enum { EH_MOST_ELEMENT_NODES = 20 };

typedef struct {
    const char *name; /* the end of the type, less any letters for its variants */
    bool is_solid;
    int corner_count, node_count;
    int middles[12][2];       /* the corners on both sides of each further node */
    int faces[EH_MOST_SIDES]; /* our side for each of the deck's faces */
} eh_element_kind;

typedef struct {
    eh_index id, card;
    const eh_element_kind *kind;
    eh_index node[EH_MOST_ELEMENT_NODES];
} eh_element;

typedef enum { EH_NODE_SET, EH_ELEMENT_SET, EH_SURFACE_SET } eh_set_kind;

/* A member of a surface is an element times EH_MOST_SIDES, plus our number for its side. */
typedef struct {
    eh_field_text name;
    eh_set_kind kind;
    eh_index count, *members;
} eh_inp_set;

typedef struct {
    eh_index node_count, element_count;
    eh_vec3 *nodes;
    int64_t *node_ids;
    eh_element *elements;
    int set_count;
    eh_inp_set *sets;
    eh_key_map places[2]; /* of the nodes and of the elements, by id */
    eh_key_map memberships;
} eh_inp_mesh;

/* NULL for a type that is neither a solid nor a sheet. */
const eh_element_kind *eh_element_kind_of(const char *type);

eh_status eh_inp_mesh_read(eh_inp_mesh *mesh, const eh_cards *deck);
void eh_inp_mesh_destroy(eh_inp_mesh *mesh);

/* The member of a surface for the deck's face of an element, counted from 1. EH_NONE for a
 * sheet. */
eh_status eh_inp_face(const eh_inp_mesh *mesh, eh_index element, int face, const eh_row *place,
                      eh_index *member);

eh_cell eh_element_corners(const eh_element *element);

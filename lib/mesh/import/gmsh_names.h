/* Names for solids that have none in Gmsh's sense. */
#pragma once

/* If there are no physical volumes, give each solid one: in the file's order, under its CAD name
 * or else as part1, part2 and so on. Solids of one name get _1, _2 and so on after it. */
void eh_gmsh_name_solids(void);

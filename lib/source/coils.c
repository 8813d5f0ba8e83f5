#include "source/coils.h"

#include "base/log.h"
#include "base/vector.h"
#include "source/circuit.h"
#include "source/coil/crossing.h"
#include "source/coil/windings.h"
#include "source/ring_coil.h"

/* Of the resistance: a reactance beyond this draws a warning. */
static const double notable_reactance = 0.1;

/* A voltage drives the direct current, with no reactance to hold it back. */
static void warn_of_reactance(const eh_settings *settings, const eh_coil_settings *coil,
                              const eh_conduction *conduction) {
    if (!coil->has_voltage || !eh_method_is_periodic(settings->solver.method)) return;
    const eh_box box = eh_box_round(conduction->conductor.nodes, conduction->conductor.node_count);
    const double rough_inductance = settings->solver.vacuum_permeability * eh_box_diagonal(box);
    const eh_values frequencies = settings->source.frequency;
    const double highest = eh_vector_peak(frequencies.count, frequencies.items);

    if (2 * M_PI * highest * rough_inductance > notable_reactance * conduction->resistance)
        eh_warn_at(coil->place,
                   "the current is the voltage over the direct-current resistance, but at %g Hz a "
                   "real coil's inductance would hold it well below that; give the current instead",
                   highest);
}

static eh_status create_meshed(eh_source_term *term, eh_conduction *conduction,
                               const eh_coil_site *site, int index) {
    const eh_coil_settings *const coil = &site->settings->source.coils[index];
    if (site->mesh->is_section && !eh_coil_has_mesh_file(coil)) {
        EH_TRY(eh_ring_coil_create(&term->wires, conduction, coil, &site->settings->mesh.sector,
                                   site->mesh, site->types));
        warn_of_reactance(site->settings, coil, conduction);
        return EH_OK;
    }

    if (eh_coil_has_mesh_file(coil))
        EH_TRY(site->reader->read(site->reader->self, index, &conduction->conductor));
    else
        EH_TRY(eh_conductor_from_mesh(&conduction->conductor, site->mesh, coil));

    EH_TRY(eh_conduction_solve(conduction, coil));
    eh_note("coil %d: %d cells, resistance %.6g ohm", index, conduction->conductor.cell_count,
            conduction->resistance);
    warn_of_reactance(site->settings, coil, conduction);
    return eh_close_circuit(&term->wires, conduction, coil, site->mesh, site->types);
}

static eh_status create_wound(eh_source_term *term, const eh_coil_site *site, int index) {
    const eh_coil_settings *const coil = &site->settings->source.coils[index];
    EH_TRY(eh_wind_coil(term, coil, true));

    /* Leads that the user did not ask for give way to a part. */
    if (coil->shape != EH_HELIX || coil->helix.has_lead_length ||
        eh_find_crossed_cell(term, site->mesh, site->parts) == EH_NONE)
        return EH_OK;
    eh_note("coil %d: radial leads would meet a part, so the circuit is closed along the winding",
            index);
    eh_segments_destroy(&term->wires);
    return eh_wind_coil(term, coil, false);
}

eh_status eh_coil_create(eh_source_term *term, eh_conduction *conduction, const eh_coil_site *site,
                         int index) {
    const eh_coil_settings *const coil = &site->settings->source.coils[index];
    EH_TRY(coil->shape == EH_MESHED_COIL ? create_meshed(term, conduction, site, index)
                                         : create_wound(term, site, index));
    eh_source_term_finish(term);

    const eh_index cell = eh_find_crossed_cell(term, site->mesh, site->parts);
    if (cell == EH_NONE) return EH_OK;
    EH_AUTO char *const label = eh_cell_label(site->mesh, cell);
    return EH_REFUSE_AT(coil->place,
                        "the coil, or the wire that closes it, cuts through a part, in %s; check "
                        "its size, place and units",
                        label);
}

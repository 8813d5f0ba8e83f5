/* The source as the group /source of an HDF5 file. */
#include "source/source.h"

_Static_assert(sizeof(eh_boundary_type) == sizeof(int32_t), "face types are stored as they are");

void eh_source_write(const eh_source *source, const eh_mesh *mesh, eh_hdf *file) {
    const eh_schedule *const schedule = &source->schedule;
    eh_store_write(file, "source/times", EH_BLOCK(EH_FLOAT64, schedule->interval_count - 1),
                   schedule->times);
    eh_store_write(file, "source/frequencies", EH_BLOCK(EH_FLOAT64, schedule->interval_count),
                   schedule->frequencies);
    eh_store_write(file, "source/amplitudes",
                   EH_BLOCK(EH_FLOAT64, schedule->interval_count, schedule->emitter_count),
                   schedule->amplitudes);
    eh_store_write(file, "source/face_types", EH_BLOCK(EH_INT32, mesh->face_count),
                   source->face_types);
    eh_edge_table_write(&source->loads, file, "load");
}

eh_status eh_schedule_read(eh_schedule *schedule, eh_hdf *file) {
    schedule->interval_count = eh_hdf_extent(file, "source/amplitudes", 0);
    schedule->emitter_count = eh_hdf_extent(file, "source/amplitudes", 1);
    schedule->times =
        eh_hdf_read(file, "source/times", EH_BLOCK(EH_FLOAT64, schedule->interval_count - 1));
    schedule->frequencies =
        eh_hdf_read(file, "source/frequencies", EH_BLOCK(EH_FLOAT64, schedule->interval_count));
    schedule->amplitudes =
        eh_hdf_read(file, "source/amplitudes",
                    EH_BLOCK(EH_FLOAT64, schedule->interval_count, schedule->emitter_count));
    return file->status;
}

eh_status eh_source_read(eh_source *source, const eh_mesh *mesh, eh_hdf *file) {
    EH_TRY(eh_schedule_read(&source->schedule, file));
    source->face_types = eh_hdf_read_indices(
        file, "source/face_types", EH_BLOCK(EH_INT32, mesh->face_count), 0, EH_BOUNDARY_TYPE_COUNT);
    eh_edge_table_read(&source->loads, file, "load", source->schedule.emitter_count,
                       mesh->edge_count);
    return file->status;
}

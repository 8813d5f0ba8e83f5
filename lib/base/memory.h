/* Allocation, and variables that release themselves at the end of their scope.
 * Running out of memory ends the process with a message, so no allocation returns NULL. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A position in an array of nodes, edges, faces, cells or the like. */
typedef int32_t eh_index;
enum { EH_NONE = -1 };

/* `destroy` runs on the variable's address when it leaves scope. */
#define EH_SCOPED(destroy) __attribute__((cleanup(destroy)))
/* A pointer that is freed when it leaves scope. */
#define EH_AUTO EH_SCOPED(eh_free_pointee)

/* A zeroed array, and a copy of one. The caller frees both. */
#define EH_NEW(type, count) ((type *)eh_allocate((size_t)(count), sizeof(type)))
#define EH_CLONE(type, from, count) ((type *)eh_clone((from), (size_t)(count), sizeof(type)))

/* Append to an array that only this macro has grown, starting from NULL and a count of 0. The new
 * item may be made from both. */
#define EH_PUSH(array, count, ...)                                                                 \
    ((array) = eh_make_room((array), (size_t)(count), sizeof(__typeof__(*(array)))),               \
     (array)[count] = (__VA_ARGS__), (void)(count)++)

#define EH_COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

void *eh_allocate(size_t count, size_t size) __attribute__((returns_nonnull));
void *eh_reallocate(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void *eh_clone(const void *from, size_t count, size_t size) __attribute__((returns_nonnull));
void *eh_make_room(void *array, size_t count, size_t size) __attribute__((returns_nonnull));
void eh_free_pointee(const void *pointer_address);

#include "cpu/z80/jit/arena.h"

#include <assert.h>
#include <string.h>
#include <sys/mman.h>

enum {
    PAGE = 4096
};

static size_t whole_pages(size_t size) {
    return (size + PAGE - 1) / PAGE * PAGE;
}

bool jit_arena_open(jit_arena *arena, size_t data_size, size_t code_size) {
    arena->data_size = whole_pages(data_size);
    arena->code_size = whole_pages(code_size);
    size_t size = arena->data_size + arena->code_size;
    uint8_t *start = mmap(NULL, size, PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start == MAP_FAILED) {
        return false;
    }
#ifdef MADV_NOHUGEPAGE
    madvise(start, size, MADV_NOHUGEPAGE);
#endif
    arena->sealed = 0;
    arena->code = start + arena->data_size;
    return true;
}

void jit_arena_close(jit_arena *arena) {
    munmap(arena->code - arena->data_size, arena->data_size + arena->code_size);
}

bool jit_arena_write(jit_arena *arena, size_t offset, const uint8_t *bytes, size_t size) {
    assert(offset + size <= arena->code_size);
    size_t page = offset / PAGE * PAGE;
    if (page < arena->sealed) {
        if (mprotect(arena->code + page, arena->sealed - page, PROT_READ | PROT_WRITE) != 0) {
            return false;
        }
        arena->sealed = page;
    }
    memcpy(arena->code + offset, bytes, size);
    return true;
}

bool jit_arena_seal(jit_arena *arena, size_t end) {
    size_t start = arena->sealed;
    arena->sealed = whole_pages(end);
    return mprotect(arena->code + start, arena->sealed - start, PROT_READ | PROT_EXEC) == 0;
}

#include "cpu/z80/jit/history.h"

enum {
    EPOCH_SHIFT = 22, /* an epoch takes as long as some twenty translations */
    REMEMBERED_EPOCHS = 256,
    /* Two changes within an epoch unsettle a byte. Storing the same value costs no translation,
     * and every warm boot does it to the whole system, so that takes many more. */
    UNSETTLED = 128,
    CHANGE_SVIEW = UNSETTLED / 2,
    REPEAT_SVIEW = 1,
};

static uint16_t epochs_since_store(const jit_history *history, uint16_t address, uint64_t now) {
    return (uint16_t)((now >> EPOCH_SHIFT) - history->stores[address].epoch);
}

bool jit_note_store(jit_history *history, uint16_t address, bool changed, uint64_t now) {
    unsigned score = epochs_since_store(history, address, now) ? 0 : history->stores[address].score;
    score += changed ? CHANGE_SVIEW : REPEAT_SVIEW;
    history->stores[address].epoch = (uint16_t)(now >> EPOCH_SHIFT);
    history->stores[address].score = (uint8_t)(score < UNSETTLED ? score : UNSETTLED);
    return score >= UNSETTLED;
}

bool jit_is_unsettled(const jit_history *history, uint16_t address, uint64_t now) {
    return history->stores[address].score == UNSETTLED &&
           epochs_since_store(history, address, now) < REMEMBERED_EPOCHS;
}

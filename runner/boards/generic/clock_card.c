#include "boards/generic/clock_card.h"

#include <time.h>

#include "base/bcd.h"
#include "base/cpm_date.h"

enum {
    FIELD = CLOCK_CARD_FIRST_PORT,
    VALUE,
    TIMER,
    DELAY,
};

enum {
    SECOND,
    MINUTE,
    HOUR,
    DAYS_LOW,
    DAYS_HIGH,
    DAY,
    MONTH,
    YEAR,
    SWITCH_BASE = 0xFF,
};

enum {
    TICKS_A_SECOND = 100,
    RST_38H = 0xFF,
};

static uint64_t tick_t_states(const clock_card *card) {
    return machine_real_clock(card->machine) / TICKS_A_SECOND;
}

static void set_interrupt(clock_card *card, bool asserted) {
    card->interrupts = asserted;
    z80_set_interrupt(card->cpu, asserted);
}

void clock_card_reset(clock_card *card, machine *m) {
    *card = (clock_card){.machine = m, .cpu = z80_board_cpu(m), .next_tick = PROFILE_NO_EVENT};
    set_interrupt(card, false);
}

static uint8_t read_clock(const clock_card *card) {
    int64_t now = machine_time(card->machine);
    struct tm parts = {0};
    gmtime_r(&(time_t){now}, &parts); /* it is local already */
    machine_charge(card->machine, COST_RECORD);
    machine_note_clock(card->machine);
    int value;
    switch (card->field) {
    case SECOND: value = parts.tm_sec; break;
    case MINUTE: value = parts.tm_min; break;
    case HOUR: value = parts.tm_hour; break;
    case DAYS_LOW: return (uint8_t)cpm_date_day(now);
    case DAYS_HIGH: return (uint8_t)(cpm_date_day(now) >> 8);
    case DAY: value = parts.tm_mday; break;
    case MONTH: value = parts.tm_mon; break;
    case YEAR: value = parts.tm_year; break;
    default: return 0;
    }
    return card->is_binary ? (uint8_t)value : bcd_of(value);
}

uint8_t clock_card_read(const clock_card *card, uint8_t port) {
    switch (port) {
    case FIELD: return card->is_binary;
    case VALUE: return read_clock(card);
    case TIMER: return card->next_tick != PROFILE_NO_EVENT;
    default: return 0;
    }
}

static void switch_timer(clock_card *card, bool on) {
    if (!on) {
        card->next_tick = PROFILE_NO_EVENT;
        set_interrupt(card, false);
    } else if (card->next_tick == PROFILE_NO_EVENT) {
        card->next_tick = card->cpu->cycles + tick_t_states(card);
        machine_note_work(card->machine); /* a trial cannot put the timer back */
        z80_yield(card->cpu);
    }
}

void clock_card_write(clock_card *card, uint8_t port, uint8_t value) {
    if (port == FIELD) {
        card->field = value;
        card->is_binary ^= value == SWITCH_BASE;
    } else if (port == TIMER) {
        switch_timer(card, value == 1);
    } else if (port == DELAY) {
        machine_delay(card->machine, value * tick_t_states(card));
    }
}

uint64_t clock_card_advance(clock_card *card) {
    if (card->cpu->cycles >= card->next_tick) {
        uint64_t late = card->cpu->cycles - card->next_tick;
        card->next_tick += (late / tick_t_states(card) + 1) * tick_t_states(card);
        set_interrupt(card, true);
    }
    return card->next_tick;
}

bool clock_card_may_interrupt(const clock_card *card) {
    return card->next_tick != PROFILE_NO_EVENT;
}

uint8_t clock_card_acknowledge(clock_card *card) {
    set_interrupt(card, false);
    return RST_38H;
}

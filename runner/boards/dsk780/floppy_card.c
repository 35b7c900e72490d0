#include "boards/dsk780/floppy_card.h"

#include "boards/dsk780/model.h"

enum {
    CYLINDERS = 35,
    SECTORS = 16,
    INTERLEAVE = 2, /* as FLOP formats a track */
};

/* The latch follows the controller's four registers. The switch that locks formatting reads in
 * bit 0; it is off, as when the card left the factory. */
enum {
    LATCH = 4,
    LATCH_DRIVE = 0x03,
    LATCH_SECOND_SIDE = 0x04,
    LATCH_FORGET_CHANGE = 0x08,
    SENSE_CHANGED = 0x02,
    SENSE_DRQ = 0x40,
    SENSE_INTRQ = 0x80,
};

static image *selected_image(const floppy_card *card) {
    return machine_image(card->machine, card->latch & LATCH_DRIVE);
}

static unsigned track_of(const floppy_card *card, unsigned cylinder) {
    return card->latch & LATCH_SECOND_SIDE ? CYLINDERS + cylinder : cylinder;
}

static bool note_transfer(const floppy_card *card, bool wrote, bool done, const problem *why) {
    machine_note_transfer(card->machine, wrote);
    if (!done)
        machine_disk_failed(card->machine, why);
    return done;
}

static bool read_sector(void *context, unsigned cylinder, unsigned sector, uint8_t *data) {
    const floppy_card *card = context;
    problem why;
    bool done =
        image_read_sector(selected_image(card), track_of(card, cylinder), sector - 1, data, &why);
    return note_transfer(card, false, done, &why);
}

static bool write_sector(void *context, unsigned cylinder, unsigned sector, const uint8_t *data) {
    const floppy_card *card = context;
    problem why;
    bool done =
        image_write_sector(selected_image(card), track_of(card, cylinder), sector - 1, data, &why);
    return note_transfer(card, true, done, &why);
}

void floppy_card_sense(floppy_card *card, unsigned drive) {
    const image *disk = machine_image(card->machine, drive);
    card->changed[drive] = true;
    card->drives[drive].loaded = disk != NULL;
    card->drives[drive].write_protected = disk && image_get_mode(disk) == IMAGE_READ_ONLY;
}

void floppy_card_wire(floppy_card *card, machine *m) {
    card->machine = m;
    card->controller.clock_hz = DSK780_CLOCK_HZ;
    card->hurried = !machine_get_config(m)->paced;
    for (unsigned drive = 0; drive < FLOPPY_CARD_DRIVES; drive++) {
        card->drives[drive] = (floppy){.read = read_sector,
                                       .write = write_sector,
                                       .context = card,
                                       .cylinders = CYLINDERS,
                                       .sectors = SECTORS,
                                       .interleave = INTERLEAVE};
        floppy_card_sense(card, drive);
    }
    card->controller.drive = &card->drives[0];
}

static void set_latch(floppy_card *card, unsigned value) {
    card->latch = value;
    card->controller.drive = &card->drives[value & LATCH_DRIVE];
    if (value & LATCH_FORGET_CHANGE)
        card->changed[value & LATCH_DRIVE] = false;
}

void floppy_card_reset(floppy_card *card) {
    set_latch(card, 0);
    wd1771_reset(&card->controller);
}

uint8_t floppy_card_read(floppy_card *card, unsigned port, uint64_t now) {
    wd1771 *controller = &card->controller;
    wd1771_advance(controller, now);
    if (card->hurried && (port == WD1771_COMMAND || port == LATCH))
        wd1771_hurry(controller);
    if (port < LATCH)
        return wd1771_read(controller, (wd1771_register)port);
    if (port == LATCH)
        return (card->changed[card->latch & LATCH_DRIVE] ? SENSE_CHANGED : 0) |
               (controller->drq ? SENSE_DRQ : 0) | (controller->intrq ? SENSE_INTRQ : 0);
    return 0xFF;
}

void floppy_card_write(floppy_card *card, unsigned port, uint8_t value, uint64_t now) {
    wd1771_advance(&card->controller, now);
    if (port < LATCH)
        wd1771_write(&card->controller, (wd1771_register)port, value);
    else if (port == LATCH)
        set_latch(card, value);
}

bool floppy_card_takes(const image *disk, problem *why) {
    disk_format format;
    if (!catalog_find_built_in(FLOPPY_CARD_FORMAT, &format, why))
        return false;
    if (format_same_layout(image_format(disk), &format))
        return true;
    return problem_set(why,
                       "the D-SK 780 takes only floppies in the format dsk780, and this one is %s; "
                       "`koffer disk convert` copies its files to such a floppy",
                       image_format(disk)->name);
}

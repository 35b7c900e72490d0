#include "term/decoder.h"

#include "term/ansi_codes.h"
#include "term/ascii.h"
#include "term/charset.h"

enum {
    ADDRESSES_TO_CONVINCE = 3
};

void decoder_init(decoder *d, const terminal_settings *settings, action_handler *handle,
                  void *context) {
    *d = (decoder){
        .handle = handle,
        .context = context,
        .charset = settings->charset,
        .chosen = settings->type == TERMINAL_RAW ? TERMINAL_AUTO : settings->type,
    };
    decoder_reset(d);
}

void decoder_reset(decoder *d) {
    d->type = d->chosen;
    d->awaiting = (meaning){0};
    d->foreign_addresses = 0;
    d->pen = d->saved_pen = (pen){0};
    d->application_keys = d->has_addressed = d->is_at_home = d->is_sure = false;
}

void decoder_choose(decoder *d, terminal_type type) {
    d->type = d->chosen = type;
    d->awaiting = (meaning){0};
    d->is_sure = false;
}

static void set_flags(decoder *d, uint8_t flags, bool on) {
    d->pen.style.flags = (uint8_t)(on ? d->pen.style.flags | flags : d->pen.style.flags & ~flags);
}

static void perform(decoder *d, meaning m) {
    switch (m.verb) {
    case ACTION_NONE:
    case VERB_IGNORE: break;
    case VERB_BECOME: d->type = m.value; break;
    case VERB_STYLE_ON: set_flags(d, m.value, true); break;
    case VERB_STYLE_OFF: set_flags(d, m.value, false); break;
    case VERB_STYLE_SET: d->pen.style.flags = m.value; break;
    case VERB_SHIFT: d->pen.shift = m.value; break;
    case VERB_NEW_LINE:
        decoder_emit(d, ACTION_RETURN, 0);
        decoder_emit(d, ACTION_LINE_FEED, 0);
        break;
    case VERB_BLANK_LINE:
        decoder_emit(d, ACTION_RETURN, 0);
        decoder_emit(d, ACTION_ERASE_LINE, ERASE_TO_END);
        break;
    case VERB_RUB_OUT:
        decoder_emit(d, ACTION_LEFT, 1);
        decoder_emit(d, ACTION_PRINT, ' ');
        decoder_emit(d, ACTION_LEFT, 1);
        break;
    case VERB_LINE_AT_MARGIN:
        decoder_emit(d, m.value, 1);
        decoder_emit(d, ACTION_TO_COLUMN, 0);
        break;
    case VERB_SAVE:
        d->saved_pen = d->pen;
        decoder_emit(d, ACTION_SAVE_CURSOR, 0);
        break;
    case VERB_RESTORE:
        d->pen = d->saved_pen;
        decoder_emit(d, ACTION_RESTORE_CURSOR, 0);
        break;
    case VERB_RESET:
        decoder_reset(d);
        decoder_emit(d, ACTION_RESET, 0);
        break;
    default:
        if (m.verb < ACTION_COUNT) {
            decoder_emit(d, m.verb, m.value);
        } else {
            d->awaiting = m;
            d->has_row = false;
            d->sequence = (sequence){0};
        }
    }
}

static bool is_address(meaning m) {
    return m.verb == VERB_ADDRESS || m.verb == VERB_SEQUENCE;
}

/* A program that has shown its terminal may still send stray codes. But an interpreter may go on to
 * a program for another terminal, which then sends its addresses again and again. */
static void guess(decoder *d, terminal_type type) {
    if (d->is_sure && d->has_addressed && ++d->foreign_addresses < ADDRESSES_TO_CONVINCE)
        return;
    d->type = type;
    d->foreign_addresses = 0;
}

/* Under `auto`, a code that the guessed terminal lacks may give away another. Once the guess is
 * sure, such codes are ignored as that terminal would, but for those that can mean only one thing.
 */
static meaning look_up(decoder *d, meaning (*in_table)(terminal_type, uint8_t), uint8_t byte) {
    meaning m = in_table(d->type, byte);
    if (is_address(m))
        d->foreign_addresses = 0;
    if (!m.verb && d->chosen == TERMINAL_AUTO)
        m = in_table(TERMINAL_AUTO, byte);
    if (m.verb != VERB_GUESS)
        return m;
    terminal_type type = m.value;
    m = in_table(type, byte);
    if (d->is_sure && !is_address(m))
        return (meaning){0};
    guess(d, type);
    d->is_sure |= m.verb == VERB_SEQUENCE;
    return m;
}

static bool is_control(uint8_t byte) {
    return byte < ' ' || byte == ASCII_DEL;
}

static void take_plain(decoder *d, uint8_t byte) {
    bool high_control = byte > ASCII_DEL && dialect_control(d->type, byte).verb;
    if (!high_control)
        byte = charset_mask(d->charset, byte);
    if (high_control || is_control(byte))
        perform(d, look_up(d, dialect_control, byte));
    else if (d->pen.line_drawing[d->pen.shift] && byte < ASCII_DEL)
        decoder_emit(d, ACTION_PRINT, charset_line_drawing(byte));
    else
        decoder_emit(d, ACTION_PRINT, charset_decode(d->charset, byte));
}

static void take_address(decoder *d, meaning code, uint8_t byte) {
    int offset = (byte & 0x7f) - (code.value & 0x7f);
    uint8_t place = (uint8_t)(offset > 0 ? offset : 0);
    if (d->has_row) {
        decoder_emit(d, ACTION_MOVE, (unsigned)d->row << 8 | place);
    } else {
        d->row = place;
        d->has_row = true;
        d->awaiting = code;
    }
}

static void take_escape(decoder *d, uint8_t byte) {
    meaning m = look_up(d, dialect_escape, byte);
    if (!m.verb && is_control(byte)) {
        take_plain(d, byte);
        return;
    }
    perform(d, m);
    if (m.verb == VERB_ADDRESS && m.value == DIALECT_SCP_BIAS)
        take_address(d, m, byte); /* no letter comes before its row */
}

/* A VT100 obeys a control character in the middle of a sequence, and then goes on with that. */
static void take_sequence(decoder *d, uint8_t byte) {
    if (byte == CONTROL('X') || byte == CONTROL('Z'))
        return;
    if (is_control(byte)) {
        d->awaiting.verb = VERB_SEQUENCE;
        perform(d, dialect_control(TERMINAL_VT100, byte));
    } else if (sequence_add(&d->sequence, byte)) {
        ansi_codes_perform(d, byte);
    } else {
        d->awaiting.verb = VERB_SEQUENCE;
    }
}

static void take_kaypro_switch(decoder *d, bool on, uint8_t byte) {
    static const uint8_t flags[] = {STYLE_INVERSE, STYLE_DIM, STYLE_BLINK, STYLE_UNDERLINE};
    if (byte >= '0' && byte <= '3')
        set_flags(d, flags[byte - '0'], on);
    else if (byte == '4')
        decoder_emit(d, ACTION_SHOW_CURSOR, on);
    else if (byte == '6')
        decoder_emit(d, on ? ACTION_SAVE_CURSOR : ACTION_RESTORE_CURSOR, 0);
    else if (byte != '5' && byte != '7')
        take_plain(d, byte); /* on a TeleVideo, Esc B and Esc C are complete */
}

/* The attribute takes up a place on the screen, and programs count on that. */
static void take_televideo_style(decoder *d, uint8_t byte) {
    set_flags(d, STYLE_BLINK | STYLE_INVERSE | STYLE_UNDERLINE, false);
    decoder_emit(d, ACTION_PRINT, ' ');
    set_flags(d, STYLE_BLINK, byte & 2);
    set_flags(d, STYLE_INVERSE, byte & 4);
    set_flags(d, STYLE_UNDERLINE, byte & 8);
}

static void take_further(decoder *d, uint8_t raw) {
    uint8_t byte = raw & 0x7f;
    meaning code = d->awaiting;
    d->awaiting = (meaning){0};
    switch (code.verb) {
    case VERB_ESCAPE: take_escape(d, raw); break;
    case VERB_ADDRESS: take_address(d, code, byte); break;
    case VERB_SEQUENCE: take_sequence(d, byte); break;
    case VERB_KAYPRO_SWITCH: take_kaypro_switch(d, code.value, byte); break;
    case VERB_TELEVIDEO_STYLE: take_televideo_style(d, byte); break;
    case VERB_TELEVIDEO_CURSOR: decoder_emit(d, ACTION_SHOW_CURSOR, byte != '0'); break;
    case VERB_DESIGNATE: d->pen.line_drawing[code.value] = byte == '0'; break;
    case VERB_HEATH_MODE:
        if (byte == '5')
            decoder_emit(d, ACTION_SHOW_CURSOR, !code.value);
        break;
    case VERB_ADDRESS_OR_KEYPAD:
        if (byte >= ' ' && byte < ' ' + TERMINAL_ROWS) {
            guess(d, TERMINAL_ADM_FAMILY);
            take_address(d, dialect_escape(TERMINAL_ADM_FAMILY, '='), byte);
        } else {
            take_plain(d, raw);
        }
        break;
    case VERB_SKIP:
        if (--code.value > 0)
            d->awaiting = code;
        break;
    case VERB_SKIP_CAPITAL:
        if (byte < 'A' || byte > 'Z')
            take_plain(d, raw);
        break;
    case VERB_SKIP_TEXT:
        if (byte == ASCII_ESC)
            take_plain(d, byte);
        else if (!is_control(raw))
            d->awaiting = code;
        break;
    default: break;
    }
}

void decoder_write(decoder *d, const uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        if (d->awaiting.verb)
            take_further(d, bytes[i]);
        else
            take_plain(d, bytes[i]);
    }
}

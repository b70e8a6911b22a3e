#include "printer/niimbot_answers.h"

#include <string.h>

#include "printer/model.h"
#include "printer/niimbot_packet.h"

enum {
    UNSUPPORTED = 0x00,
    MODEL_ID = 0x48,
    PROTOCOL = 0xB5,
    CONNECTED = 0xC2,
    CANCELLED = 0xD0,
    ERROR = 0xDB,
    CONDITION = 0xDD,
    PAGE_INDEX = 0xE0,
    JOB_ENDED = 0xF4,
};

/* In the order in which they are asked for. */
enum { GENERATION, ID, REVISION };

/* The first row that fits counts. `lid_open` is what the heartbeat says of an open lid, if owners
 * agree on that. */
static const struct variant {
    const char *model;
    int id;
    enum { UNTRUSTED, OPEN_IS_1, OPEN_IS_0 } lid_open;
    int generation;
    int least_version, most_version;
    bool must_be_named;
} variants[] = {
    {"niimbot-b1", 4096, OPEN_IS_1},
    {"niimbot-b1-pro", 4097},
    {"niimbot-b21", 768, OPEN_IS_1},
    {"niimbot-b21-c2b", 771, OPEN_IS_1},
    {"niimbot-b21-c2b", 775, OPEN_IS_1},
    /* Owners of a B21S get blank labels from niimbluelib's sequence: surely with the first id, and
     * perhaps with the second. */
    {"niimbot-b21-c2b", 776, OPEN_IS_1},
    {"niimbot-b21-c2b", 777, OPEN_IS_1, .must_be_named = true},
    {"niimbot-b21s", 777, OPEN_IS_1},
    {"niimbot-b21-pro", 785},
    {"niimbot-d110", 2304, OPEN_IS_0},
    {"niimbot-d110", 2305, OPEN_IS_0},
    {"niimbot-d110-m-v4", 2320, .least_version = 300, .most_version = 301},
    {"niimbot-d110-m", 2320},
    {"niimbot-d11", 512, OPEN_IS_0, .generation = 2},
    {"niimbot-d11s", 512, OPEN_IS_0},
    {"niimbot-d11s", 514, OPEN_IS_0},
    {"niimbot-d11-h", 528},
};

/* Only the third generation knows the last. */
static const ds_question *next_question(const int *told, int count)
{
    static const ds_question questions[] = {
        [GENERATION] = {DS_BYTES("\x03\x55\x55\xC1\x01\x01\xC1\xAA\xAA"), CONNECTED},
        [ID] = {DS_BYTES("\x55\x55\x40\x01\x08\x49\xAA\xAA"), MODEL_ID},
        [REVISION] = {DS_BYTES("\x55\x55\xA5\x01\x01\xA5\xAA\xAA"), PROTOCOL, .is_optional = true}};

    return count < REVISION || (count == REVISION && told[GENERATION] >= 3) ? &questions[count]
                                                                            : NULL;
}

static const char *recognise(const ds_model *named, const int *told, int count, int *number)
{
    int version = count > REVISION ? told[REVISION] : DS_NOT_TOLD;

    *number = told[ID];
    for (const struct variant *v = variants; v < variants + DS_COUNT(variants); v++)
        if (v->id == told[ID] && (!v->must_be_named || strcmp(v->model, named->name) == 0) &&
            (!v->generation || v->generation == told[GENERATION]) &&
            (!v->most_version || (version >= v->least_version && version <= v->most_version)))
            return v->model;
    return NULL;
}

static ds_answer error_of(int number)
{
    enum { BAD_DATA = 0x06, BUSY = 0x09 };
    static const unsigned faults[] = {
        [0x01] = DS_HEAD_OPEN,  [0x02] = DS_PAPER_OUT,  [0x03] = DS_LOW_BATTERY,
        [0x07] = DS_TOO_HOT,    [0x08] = DS_JAMMED,     [0x10] = DS_WRONG_ROLL,
        [0x11] = DS_WRONG_ROLL, [0x14] = DS_WRONG_ROLL, [0x1C] = DS_PAPER_OUT};

    if (number == BAD_DATA || number == BUSY)
        return (ds_answer){number == BUSY ? DS_ANSWER_BUSY : DS_ANSWER_REFUSAL};
    return (ds_answer){DS_ANSWER_FAULT, .faults = number < DS_COUNT(faults) && faults[number]
                                                      ? faults[number]
                                                      : DS_OTHER_FAULT};
}

/* The heartbeat's length tells where its fields are. */
static unsigned faults_of_condition(const ds_model *model, ds_niimbot_packet packet)
{
    static const struct {
        int size, lid_at, paper_at;
    } forms[] = {{10, 8}, {13, 9, 11}, {19, 15, 17}};
    const struct variant *v = variants;

    while (v < variants + DS_COUNT(variants) && strcmp(v->model, model->name) != 0)
        v++;
    if (v == variants + DS_COUNT(variants) || v->lid_open == UNTRUSTED)
        return 0;
    for (int i = 0; i < DS_COUNT(forms); i++) {
        if (forms[i].size != packet.size)
            continue;
        if ((packet.data[forms[i].lid_at] != 0) == (v->lid_open == OPEN_IS_1))
            return DS_HEAD_OPEN;
        return forms[i].paper_at && packet.data[forms[i].paper_at] ? DS_PAPER_OUT : 0;
    }
    return 0;
}

static ds_answer understand(const ds_model *model, ds_niimbot_packet packet)
{
    enum { SIZE_WITH_ERROR = 10, ERROR_AT = 6, HUNDREDS_AT = 11 };
    ds_answer answer = {DS_ANSWER_PLAIN, packet.code, packet.size > 0 ? packet.data[0] : 0};

    switch (packet.code) {
    case UNSUPPORTED:
        return (ds_answer){DS_ANSWER_REFUSAL};
    case ERROR:
        return error_of(answer.value);
    case MODEL_ID:
        answer.value = packet.size == 1 ? answer.value << 8 : ds_niimbot_number(packet, 0);
        break;
    case PROTOCOL:
        answer.value = packet.size > HUNDREDS_AT + 1
                           ? 100 * packet.data[HUNDREDS_AT] + packet.data[HUNDREDS_AT + 1]
                           : DS_NOT_TOLD;
        break;
    case CONDITION:
        answer.faults = faults_of_condition(model, packet);
        break;
    /* Its percentages may still be those of the job before, so only the count is believed. */
    case DS_NIIMBOT_PAGES_DONE:
    case PAGE_INDEX:
        if (packet.size == SIZE_WITH_ERROR && packet.data[ERROR_AT])
            answer = error_of(packet.data[ERROR_AT]);
        answer.code = DS_NIIMBOT_PAGES_DONE;
        answer.value = ds_niimbot_number(packet, 0);
        break;
    default:
        break;
    }
    return answer;
}

static size_t read_answer(const ds_model *model, const uint8_t *bytes, size_t size,
                          ds_answer *answer)
{
    ds_niimbot_packet packet;
    ds_niimbot_frame frame = ds_niimbot_packet_read(bytes, size, &packet);

    *answer = frame == DS_NIIMBOT_WHOLE ? understand(model, packet) : (ds_answer){DS_ANSWER_NONE};
    return frame == DS_NIIMBOT_WHOLE ? (size_t)packet.size + DS_NIIMBOT_FRAME_BYTES
                                     : frame == DS_NIIMBOT_BROKEN;
}

#define HEARTBEAT "\x55\x55\xDC\x01\x01\xDC\xAA\xAA"

const ds_lockstep ds_niimbot_lockstep = {
    .next_question = next_question,
    .recognise = recognise,
    .read_answer = read_answer,
    .condition = {DS_BYTES(HEARTBEAT), CONDITION, .is_optional = true},
    /* Some drop the packet after the end of a job, so one follows that can be spared. */
    .abandon = {{DS_BYTES("\x55\x55\xDA\x01\x01\xDA\xAA\xAA"), CANCELLED, .is_optional = true},
                {DS_BYTES("\x55\x55\xF3\x01\x01\xF3\xAA\xAA"), JOB_ENDED, .is_optional = true},
                {DS_BYTES(HEARTBEAT), CONDITION, .is_optional = true}},
};

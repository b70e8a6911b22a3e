/* Edits rewrite what they must of a design, and nothing else. */
#include "base/file.h"
#include "design/description.h"
#include "markup/markup.h"
#include "tests/unit/made_up_viewer.h"
#include "tests/unit/test.h"

static ds_error err;

/* Takes over the edits. NULL if they are refused. */
static json_t *answer_to(const char *markup, json_t *edits)
{
    json_auto_t *owned = edits;
    ds_viewer viewer = {draw_made_up};
    g_auto(ds_draft) design = {0};
    g_auto(ds_editing) editing = {&design, &viewer};

    assert_non_null(owned);
    assert_true(ds_draft_read(&design, markup, &err));
    return ds_draft_edit(&editing, owned, &err) ? ds_draft_describe(&editing, &(ds_sight){0})
                                                : NULL;
}

static const char *text_of(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

/* Single quotes stand for double ones. */
static json_t *edits_of(const char *text)
{
    g_autofree char *json = g_strdup_printf("[%s]", text);

    return json_loads(g_strdelimit(json, "'", '"'), 0, NULL);
}

TEST(an_edit_keeps_the_spelling_of_all_else)
{
    static const char *const cases[][3] = {
        {"\t[ TEXT  Size = \u201C9\u201D  bold ]   a\r\n",
         "{'op':'set','id':1,'settings':{'size':'8pt'}}", "\t[ TEXT  Size=8pt  bold ]   a\r\n"},
        {"[text bold size=9 bold] a", "{'op':'set','id':1,'settings':{'bold':null,'font':'A] b'}}",
         "[text size=9 font=\"A] b\"] a"},
        {"  words\n", "{'op':'set','id':1,'settings':{'bold':true}}", "  [text bold] words\n"},
        {"[text size=9 cents=level] a\n[price cents=level bold] 1\n",
         "{'op':'set','id':2,'tag':'text'}", "[text size=9 cents=level] a\n[text bold] 1\n"},
        {"[if a]\n  [text] a\n[end]\n[cut]\n[data]\na\n", "{'op':'insert','tag':'rule'}",
         "[if a]\n  [text] a\n[end]\n[rule]\n[cut]\n[data]\na\n"},
        {"[if a]\n  [text] a\n  [text] b\n[else]\n  [text] c\n[end]\n",
         "{'op':'insert','tag':'rule','before':3}",
         "[if a]\n  [text] a\n[end]\n[rule]\n[if a]\n  [text] b\n[else]\n  [text] c\n[end]\n"},
        {"[if a] [# why]\n  [# how]\n  [text] a\n[end]\n", "{'op':'remove','ids':[3]}",
         "[# why]\n[# how]\n"},
        {"[if a]\n  [text] a\n[else]\n  [text] b\n[end]\n", "{'op':'when','id':4,'conditions':[]}",
         "[if a]\n  [text] a\n[end]\n[text] b\n"},
        {"[# c]\n[row size=9 bold]\n  [if not a>2]\n    [text] a\n  [end]\n  [rule]\n[end]\n",
         "{'op':'place','id':4,'x':1.5,'y':2,'width':20,'height':5.25}",
         "[# c]\n[label canvas]\n[row size=9 bold]\n  [if not a>2]\n    [space width=10mm "
         "height=0.5mm]\n  [end]\n"
         "  [rule]\n[end]\n[if not a>2]\n"
         "  [text size=9 bold at=1.5mm,2mm width=20mm height=5.25mm] a\n[end]\n"},
        {"[label]\n[sample a] 1\n[rule]\n",
         "{'op':'sample','name':'a','value':'[x\\n{y}'},{'op':'ask','name':'lines','settings':{'"
         "lines':'2'}}",
         "[label]\n[sample a] [x\n[sample a] {y}\n[ask lines lines=2]\n[rule]\n"},
    };

    for (int i = 0; i < DS_COUNT(cases); i++) {
        json_auto_t *answer = answer_to(cases[i][0], edits_of(cases[i][1]));

        assert_non_null(answer);
        assert_string_equal(text_of(answer, "markup"), cases[i][2]);
    }
}

TEST(an_edit_that_would_harm_the_design_is_refused)
{
    static const char *const cases[][3] = {
        {"[row]\n[if a]\n[text] a\n[end]\n[rule]\n[end]", "{'op':'remove','ids':[1,5]}",
         "not chosen"},
        {"[if a]\n[text] a\n", "{'op':'insert','tag':'rule'}", "mended"},
        {"[text] a", "{'op':'set','id':1,'settings':{'size':'big'}}", "size"},
        {"[text] a", "{'op':'set','id':1,'settings':{'bold] [':true}}", "needs a name"},
        {"[text] a", "{'op':'content','id':1,'content':[{'field':'a} {b'}]}", "name of a field"},
        {"[text] a", "{'op':'insert','tag':'data'}", "no such kind"},
        {"[text] a", "{'op':'paste','clipboard':'[text] b\\n[end]'}", "clipboard"},
        {"[row]\n[row]\n[rule]\n[end]\n[end]", "{'op':'move','ids':[1],'parent':2}", "itself"},
        {"[each a]\n[text] a\n[end]", "{'op':'place','id':2,'x':0,'y':0}", "each item"},
    };

    for (int i = 0; i < DS_COUNT(cases); i++) {
        assert_null(answer_to(cases[i][0], edits_of(cases[i][1])));
        assert_contains(err.message, cases[i][2]);
    }
}

TEST(typed_words_come_back_as_words)
{
    static const char *const bits[] = {"[",         "]",      "{",      "}",      "\"", "'",
                                       "\n",        "\u201C", "a",      "#",      " ",  "|",
                                       "{newline}", "[end]",  "{name}", "{today+"};

    for (int round = 0; round < 3000; round++) {
        g_autoptr(GString) words = g_string_new("");

        for (int i = random_below(7); i >= 0; i--)
            g_string_append(words, bits[random_below(DS_COUNT(bits))]);
        if (!*g_strstrip(words->str))
            continue;

        json_auto_t *content = json_pack("[{ss} {ss} {ss}]", "text", words->str, "field",
                                         "today+{days}:%d", "text", words->str);
        g_autofree char *title = g_strdelimit(g_strdup(words->str), "\n", ' ');
        json_auto_t *edited = answer_to(
            "[text] a", json_pack("[{ss si sO} {ss s{ss}}]", "op", "content", "id", 1, "content",
                                  content, "op", "label", "settings", "title", words->str));
        assert_non_null(edited);

        json_auto_t *read = answer_to(text_of(edited, "markup"), json_array());
        const json_t *elements = json_object_get(read, "elements");
        assert_int_equal(json_array_size(elements), 1);
        assert_true(json_equal(json_object_get(json_array_get(elements, 0), "content"), content));
        assert_string_equal(text_of(json_object_get(read, "settings"), "title"), title);
    }
}

/* Texts are w1, w2 and so on, and comments are c1, c2. Conditions test a, b and c. */
static void add_random_lines(GString *markup, int depth, int *count)
{
    static const char *const texts[] = {"[text] ", "[ Text  size=\"9\" ]",
                                        "[text bold lines=2]   "};
    static const char *const blocks[] = {"[if a]", "[IF not b]", "[if  c]", "[row bold]",
                                         "[column]"};

    for (int lines = 1 + random_below(4); lines > 0; lines--) {
        int kind = random_below(depth < 4 ? 10 : 6);
        int block = random_below(DS_COUNT(blocks));

        g_string_append_printf(markup, "%*s", depth * 3, "");
        if (kind == 0)
            g_string_append_printf(markup, "[# c%d.]\n\n", ++*count);
        else if (kind < 6)
            g_string_append_printf(markup, "%sw%d\n", texts[kind % DS_COUNT(texts)], ++*count);
        if (kind < 6)
            continue;
        g_string_append_printf(markup, "%s [# c%d.]\n", blocks[block], ++*count);
        add_random_lines(markup, depth + 1, count);
        if (block < 3 && random_below(2)) {
            g_string_append(markup, "[else]\n");
            add_random_lines(markup, depth + 1, count);
        }
        g_string_append(markup, "[end]\n");
    }
}

enum { MOST_WORDS = 4000, ALWAYS = 0xFF };

/* What the parser that prints makes of each text: its line, and a bit for each of the eight rows
 * on which it prints. */
typedef struct {
    int line[MOST_WORDS], rows[MOST_WORDS];
} meaning;

static void note_texts(meaning *m, const ds_element *e, int rows)
{
    static const int filled[] = {0xAA, 0xCC, 0xF0};

    for (; e; e = e->next) {
        int holds = e->tag == DS_TAG_IF ? filled[e->condition.subject[0] - 'a'] : ALWAYS;

        holds ^= e->condition.negated ? ALWAYS : 0;
        note_texts(m, e->first, rows & holds);
        note_texts(m, e->otherwise, rows & ~holds);
        if (e->tag != DS_TAG_TEXT)
            continue;

        int word = (int)strtol(e->content.list.items[0].text + 1, NULL, 10);
        m->line[word] = e->line;
        m->rows[word] = rows;
    }
}

static void find_meaning(meaning *m, const char *text)
{
    ds_errors errors = {NULL, &err};
    ds_markup markup = {0};
    ds_section section;

    *m = (meaning){0};
    assert_true(ds_file_over(text, strlen(text), &markup.file, &err));
    while (ds_markup_next(&markup, &section, &errors)) {
        note_texts(m, section.first, ALWAYS);
        ds_section_free(&section);
    }
    if (errors.count > 0)
        fail_msg("line %d: %s\n%s", err.place.line, err.message, text);
    ds_markup_free(&markup);
    ds_file_close(markup.file);
}

static int id_of(const json_t *element, const char *key)
{
    return (int)json_integer_value(json_object_get(element, key));
}

/* Each edit is to the element with this id. */
static json_t *random_edit(int id, const json_t *other, int new_word)
{
    g_autofree char *word = g_strdup_printf("w%d", new_word);
    int before = id_of(other, "id");

    switch (random_below(8)) {
    case 0:
        return json_pack("{ss si s{ss sn}}", "op", "set", "id", id, "settings", "size", "7pt",
                         "bold");
    case 1:
        return json_pack("{ss si sf sf}", "op", "place", "id", id, "x", 1.5, "y", 2.0);
    case 2:
        return json_pack("{ss ss s[{ss}] si}", "op", "insert", "tag", "text", "content", "text",
                         word, "before", id_of(other, "parent") ? 0 : before);
    case 3:
        return json_pack("{ss s[i]}", "op", "remove", "ids", id);
    case 4:
        return json_pack("{ss s[i] si}", "op", "move", "ids", id, "before",
                         id_of(other, "parent") ? 0 : before);
    case 5:
        return json_pack("{ss si s[{ss}]}", "op", "when", "id", id, "conditions", "subject", "b");
    case 6:
        return json_pack("{ss s[i] ss}", "op", "group", "ids", id, "tag", "row");
    default:
        return json_pack("{ss si}", "op", "ungroup", "id", id);
    }
}

static bool is_within(const json_t *elements, int id, int outer)
{
    for (size_t i = json_array_size(elements); i > 0 && id != outer; i--)
        if (id_of(json_array_get(elements, i - 1), "id") == id)
            id = id_of(json_array_get(elements, i - 1), "parent");
    return id == outer;
}

static void check_step(const json_t *before, const json_t *after, const char *op, int id, int words)
{
    static meaning old, new;
    g_auto(GStrv) old_lines = g_strsplit(text_of(before, "markup"), "\n", -1);
    g_auto(GStrv) new_lines = g_strsplit(text_of(after, "markup"), "\n", -1);

    find_meaning(&old, text_of(before, "markup"));
    find_meaning(&new, text_of(after, "markup"));
    for (int word = 1; word <= words; word++) {
        g_autofree char *comment = g_strdup_printf("[# c%d.]", word);
        bool is_touched = strcmp(op, "insert") != 0 && old.line[word] &&
                          is_within(json_object_get(before, "elements"), old.line[word], id);

        if (strstr(text_of(before, "markup"), comment))
            assert_contains(text_of(after, "markup"), comment);
        if (!old.line[word] && new.line[word])
            assert_int_equal(new.rows[word], ALWAYS);
        if (!old.line[word] || (is_touched && (!strcmp(op, "remove") || !strcmp(op, "when"))))
            continue;
        assert_int_not_equal(new.line[word], 0);
        assert_int_equal(new.rows[word], old.rows[word]);
        if (!is_touched)
            assert_string_equal(g_strchug(new_lines[new.line[word] - 1]),
                                g_strchug(old_lines[old.line[word] - 1]));
    }
}

TEST(after_any_edits_the_file_parses_and_all_else_keeps_its_meaning)
{
    int made = 0;

    for (int round = 0; round < 150; round++) {
        g_autoptr(GString) markup = g_string_new("[text] w1\n");
        int words = 1;

        add_random_lines(markup, 0, &words);

        json_auto_t *now = answer_to(markup->str, json_array());
        assert_string_equal(text_of(now, "markup"), markup->str);
        for (int step = 0; step < 12 && json_array_size(json_object_get(now, "elements")); step++) {
            const json_t *all = json_object_get(now, "elements");
            int count = (int)json_array_size(all);
            int id = id_of(json_array_get(all, (size_t)random_below(count)), "id");
            json_auto_t *edit =
                random_edit(id, json_array_get(all, (size_t)random_below(count)), ++words);
            json_t *next = answer_to(text_of(now, "markup"), json_pack("[O]", edit));

            if (!next)
                continue;
            check_step(now, next, text_of(edit, "op"), id, words);
            json_decref(now);
            now = next;
            made++;
        }
    }
    assert_true(made > 1200);
}

TEST(an_edit_and_its_undoing_give_back_the_same_file)
{
    /* The second of each pair is to what the first has made, or else to the same element. */
    static const char *const pairs[][2] = {
        {"{'op':'set','settings':{'font':'a b'}}", "{'op':'set','settings':{'font':null}}"},
        {"{'op':'insert','tag':'rule'}", "{'op':'remove'}"},
        {"{'op':'duplicate'}", "{'op':'remove'}"},
        {"{'op':'when','conditions':[{'subject':'z'}]}", "{'op':'when','conditions':[]}"},
        {"{'op':'group','tag':'row'}", "{'op':'ungroup'}"},
    };

    for (int round = 0; round < 500; round++) {
        g_autoptr(GString) markup = g_string_new("[text] w1\n");
        const char *const *pair = pairs[round % DS_COUNT(pairs)];
        json_auto_t *now = NULL;
        int words = 1;
        int id = 1;

        add_random_lines(markup, 0, &words);
        g_string_replace(markup, "\n", "\r\n", round % 3 ? 0 : (guint)round % 2 + 1);
        now = answer_to(markup->str, json_array());
        for (size_t i = 0; i < json_array_size(json_object_get(now, "elements")); i++) {
            const json_t *e = json_array_get(json_object_get(now, "elements"), i);

            if (json_array_size(json_object_get(e, "conditions")) == 0 &&
                !json_is_true(json_object_get(e, "is_group")) && random_below(2))
                id = id_of(e, "id");
        }
        for (int half = 0; half < 2; half++) {
            json_t *edits = edits_of(pair[half]);

            json_object_update_new(json_array_get(edits, 0),
                                   json_pack("{si s[i]}", "id", id, "ids", id));

            json_t *next = answer_to(text_of(now, "markup"), edits);
            assert_non_null(next);
            assert_string_not_equal(text_of(next, "markup"), text_of(now, "markup"));
            json_decref(now);
            now = next;
            id += strstr(pair[0], "when") != NULL;
            if (json_array_size(json_object_get(now, "made")) > 0)
                id = (int)json_integer_value(json_array_get(json_object_get(now, "made"), 0));
        }
        assert_string_equal(text_of(now, "markup"), markup->str);
    }
}

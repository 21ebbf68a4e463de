"""The reply answers the question that was asked, and says when it cannot."""

import re

import pytest

from shaftmate.tools.assistant.classifier import classify
from shaftmate.tools.assistant.conversation import Conversation
from shaftmate.tools.assistant.topic_choice import choose_topics, covers
from shaftmate.tools.explain.topics import broad_topic, topics

pytestmark = pytest.mark.usefixtures("warm_home")


def explained(reply):
    return [call.arguments["topic"] for call in reply.calls if call.tool == "explain"]


def test_the_weights_know_every_topic():
    assert classify("topics", "hub").keys() == topics().keys()


def test_a_narrow_topic_is_part_of_a_broad_one():
    assert {broad_topic(broad_topic(name)) for name in topics()} == set(map(broad_topic, topics()))


@pytest.mark.parametrize(
    ("kind", "needs"), [("grid", "coupling"), ("chain", "coupling"), ("jaw", "no"), ("disc", "no")]
)
def test_the_answer_is_for_the_kind_that_is_named(kind, needs):
    reply = Conversation().say(f"Do {kind} couplings need grease?")
    assert reply.reply.startswith("Does the coupling need grease? ")
    assert f"{kind} coupling needs {needs} grease" in reply.reply.splitlines()[0]


def test_no_answer_is_a_bare_yes_or_no():
    """It would say the opposite to whoever asks the other way round."""
    answers = [a for t in topics().values() for a in (t["summary"], *t.get("by_kind", {}).values())]
    assert [each for each in answers if re.match(r"(Yes|No)[.,:]", each)] == []


def test_a_topic_that_lacks_the_symptom_is_never_sure():
    text = "why does the coupling squeak at the star-delta changeover?"
    assert not covers("star-delta starts", text)
    assert choose_topics(text, []) != ("sure", ["star-delta starts"])
    assert "nearest" in Conversation().say(text).reply.splitlines()[0]


def test_the_answer_comes_before_the_warning_and_steps_come_after_it():
    why = Conversation().say("Can I knock the hub on with a hammer?").reply.splitlines()
    how = Conversation().say("How do I get a seized hub off the shaft?").reply.splitlines()
    assert "Never hammer" in why[0]
    assert why[1].startswith("First isolate")
    assert how[0].startswith("First isolate")


def test_two_questions_get_two_answers():
    reply = Conversation().say("Is a jaw coupling fail-safe? And does it need grease?")
    assert explained(reply) == ["fail-safe", "need for grease"]


def test_a_question_with_no_topic_is_not_answered_as_if_it_had_one():
    reply = Conversation().say("Who invented the flexible coupling?").reply
    assert re.search("no direct answer|nothing written|may not be yours", reply.splitlines()[0])


def test_a_vague_message_gets_one_question_and_then_its_answer():
    conversation = Conversation()
    first = conversation.say("it broke again")
    assert (first.calls, first.reply.count("?")) == ([], 1)
    assert explained(conversation.say("the spider has melted in the middle"))[0] == "melted element"


def test_a_key_needs_its_shaft():
    conversation = Conversation()
    assert "diameter" in conversation.say("what size keystock do I use?").question
    assert "14 × 9 mm" in conversation.say("48 mm").reply


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("hub gap and set screw torque for a ROTEX 28", ["20 mm", "screw torque is not published"]),
        ("alignment limits and screw torque for DSCR-100", ["0.15 mm", "1.5 N·m"]),
        ("rated torque and spider part number of AL-095", ["10 N·m", "L-090/095"]),
        ("service factor for a reciprocating compressor?", ["torsional analysis"]),
        ("what's the shaft size and key on a 256T", ['1-5/8"', '3/8" × 3/8"']),
    ],
)
def test_each_thing_that_is_asked_is_answered_with_no_warning(text, parts):
    reply = Conversation().say(text).reply
    assert [each for each in parts if each not in reply] == []
    assert "isolate" not in reply


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("is a 14x9 key right for 45 mm?", "Yes"),
        ("is a 12x8 key ok on a 45 mm shaft", "No"),
        ("can I use a 3/8 key on a 1-7/8 shaft?", "No"),
        ("Is 1.1 enough service factor for a rock crusher?", "No"),
        ("is a service factor of 3 OK for a rock crusher", "Yes"),
    ],
)
def test_a_stated_key_or_factor_gets_a_yes_or_a_no_first(text, start):
    assert Conversation().say(text).reply.startswith(start + ",")


@pytest.mark.parametrize(
    "text",
    [
        "Can you work out the V-belt pulleys to take 1450 rpm down to 600?",
        "which gearbox for 4 kW 1450 rpm down to 50 rpm?",
        "Do you sell 11 kW motors?",
        "how often should I grease the motor bearings",
    ],
)
def test_another_product_is_neither_sized_nor_explained(text):
    reply = Conversation().say(text)
    assert reply.reply.startswith("That is outside")
    assert reply.calls == []


def test_a_term_gets_its_own_topic_alone():
    assert explained(Conversation().say("what does the service factor mean")) == ["service factor"]


@pytest.mark.parametrize(
    ("text", "start", "parts"),
    [
        ("rotex gs 19 on a 2.2 Nm stepper, 8 to 12 mm, will it slip?", "ROTEX", ["slip torque"]),
        ("ROTEX 28 4 kW 1450 rpm fan, 28 mm shafts, will it slip?", "ROTEX", ["Slip is not"]),
        (
            "ROTEX 28 on 4 kW 1450 rpm centrifugal pump at 70 C, will it melt?",
            "ROTEX 28 is suitable",
            ["passes on temperature 70 °C"],
        ),
        (
            "Does a hammer mill need a bigger service factor than a centrifugal fan?",
            "The hammer mill needs the larger",
            ["for hammer mill", "for centrifugal fan"],
        ),
        ("key width and keyseat depth for a 30 mm shaft?", "The key", ["keyseat in the shaft"]),
        ("0.08 mm rim offset at 1500 rpm. Is that within tolerance?", "Yes.", ["twice"]),
        ("0.3 mm offset at 1500 rpm. Is that within tolerance?", "No.", []),
        ("Is 0.5 degrees too much?", "", ["an angle of"]),
        (
            "Walk me through fitting a TY100",
            "First isolate",
            ["wrap the tyre", "gap (DBSE) is", "screw torque is not published"],
        ),
        ('I can only make out "POLY-NO" on the hub. What might it be?', "", ["POLY-NORM 28"]),
        ("Der Zahnkranz ist hart und rissig geworden. Woran liegt das?", "Why has the element", []),
        ("convert 500 lb-in to Nm", "That is 56.49 N·m", []),
        ("convert 10 hp to kW", "That is 7.46 kW", []),
        ("need a brake for a hoist", "That is outside", []),
        ("the right way to tighten a clamp hub", "This is the nearest", []),
    ],
)
def test_the_first_line_answers_what_was_asked(text, start, parts):
    reply = Conversation().say(text).reply
    assert reply.startswith(start)
    assert [each for each in parts if each not in reply] == []

"""Figures belong to things, a conversation holds several drives, and one good question is asked."""

import subprocess
import sys

import pytest
from assistant.scoring import missed

from shaftmate.tools.assistant.classifier import classify
from shaftmate.tools.assistant.conversation import Conversation
from shaftmate.tools.drives.inputs_and_aliases import Duty
from shaftmate.tools.parts.safety import AFTER, BEFORE

pytestmark = pytest.mark.usefixtures("warm_home")

TWO = "We have a 45 kW fan at 985 rpm and an 11 kW pump at 2930 rpm."
FAN = "centrifugal fan 11 kW 1450 rpm"
THINGS = [
    ("The pump is 11 kW and the conveyor runs at 960 rpm, what size coupling do I need", "none; asks:the 11 kW pump or the conveyor"),
    ("The centrifugal pump (5.5 kW) is fine. The other motor, 30 kW 1470 rpm, needs a coupling.", "ta=9550*30/1470; -machine; says:another drive; asks:drive"),
    ("Our crusher turns at 740 rpm. The fan has 30 kW.", "none"),
    ("The conveyor is 11 kW and the drum runs at 60 rpm", "ta=9550*11/60"),
    ("Kiln has a little 5.5 kW barring motor at 1450 for shutdowns. I'm asking about the main drive, 250 kW 990 rpm.", "ta=9550*250/990; load>=medium; never:another drive"),
    ("The crusher (5.5 kW) is fine. The other motor, 30 kW 1470 rpm, needs a coupling.", "ta=9550*30/1470; load>=large; says:another drive; asks:drive"),
    ("The crusher (5.5 kW) is fine. The other motor, 30 kW 1470 rpm, needs a coupling. >> a centrifugal pump", "ta=9550*30/1470; machine=centrifugal pump"),
    ("Old motor was 2.2 kW with a Rotex 19. New one's 5.5 kW, 2900 rpm, 38 mm shaft. Will the same coupling do?", "check; part=ROTEX 19; ta=9550*5.5/2900; never:✓ pass"),
    ("Our extruder has 36 kW of barrel heaters and a 75 kW main motor at 1480 rpm.", "ta=9550*75/1480; machine=extruder"),
    ("Main motor 90 kW 1485 rpm with a separate 0.37 kW 2800 rpm cooling fan on the back. Main shaft 75 mm to a 70 mm centrifugal pump shaft.", "ta=9550*90/1485; machine=centrifugal pump"),
    ("The belt conveyor (5.5 kW) is fine. The other motor, 30 kW 1470 rpm, needs a coupling.", "ta=9550*30/1470; load>=medium; says:another drive; asks:drive"),
    ("Our granulator has a 3 kW blower and a 37 kW motor at 1470 rpm", "ta=9550*37/1470; load>=medium; says:ranulator"),
    ("Can the PF1-6 salvaged from a 30 kW mill go on a 15 kW fan at 1460 rpm?", "check; part=PF1-6; ta=9550*15/1460"),
    ("Crusher at a steady 400 Nm, 980 rpm", "says:large load fluctuation"),
    ("I'd like to reuse the TY120 from a scrapped 75 kW mill on a conveyor of 37 kW at 980 rpm. Any problem with that?", "check; part=TY120; ta=9550*37/980"),
    ("The 45 kW fan at 985 rpm has a ROTEX 65 and is fine. I need a coupling for the 11 kW pump at 2930 rpm.", "select; ta=9550*11/2930; says:did not check it"),
    ("The factory is open 24 hours but this pump only runs for 4 of them. 3 kW, 2880 rpm", "hours=4"),
    ("Centrifugal fan moves 28,000 m3/h at 1800 Pa. Motor 22 kW, 1465 rpm.", "ta=9550*22/1465; -max_speed_rpm"),
    ("Centrifugal fan at 1450 mmwg, 22 kW", "none; asks:speed"),
    ("Preciso de um acoplamento de pneu para correia transportadora, 15 kW, 1170 rpm", "kind=tyre"),
    ("Acoplamiento de rejilla para una trituradora de 30 kW a 980 rpm", "kind=grid"),
    ("found an AL-075 in my junk drawer, can I run it at 400 W and 1400 rpm", "check; -machine; read"),
    ("5.5 kW centrifugal pump, 2910 rpm. It's 38 mm on the motor, 24 mm on the wet end.", "shafts=38,24; read"),
    ("A test bench has to carry a steady 85 N·m at 4000 rpm", "ta=85; load=constant"),
    ("My neighbour runs a 3 hp at 3450 on his grain auger. Mine's a 2 hp at 1740. What coupling should I use on mine?", "says:screw conveyor"),
    ("A 1.5 kW screw conveyor feeds the hammer mill, which is 45 kW at 2950 rpm and needs a coupling", "machine=hammer mill"),
    ("Textile carding, 7.5 kW, 1450 rpm", "load>=medium"),
    ("Motor 5.5 kW 1440 rpm driving a belt conveyor, shafts 50 and 55 >> there's a 15:1 gearbox and the coupling is after it", "ta=9550*5.5/1440*15; done"),
    ("We are fitting a 22 kW 1470 rpm motor where the 15 kW 970 rpm one was.", "ta=9550*22/1470; -max_speed_rpm; done; says:15 kW, 970 rpm"),
    ("There is a 45 kW main fan at 985 rpm and an 11 kW purge fan at 2930 rpm. Only the purge fan needs a coupling.", "ta=9550*11/2930; done; read"),
    ("The drum turns at 60 rpm through a chain. The coupling is on the motor, 7.5 kW, 1450 rpm.", "ta=49.4; done; read"),
    ("Motor is 5.5 kW 1440 rpm, belt drive down to 360 rpm, coupling is on the mixer shaft after the belts.", "ta=9550*5.5/360"),
    ("The old motor was 15 kW at 970 rpm. The new one is 22 kW.", "none; power_kw=22; asks:speed"),
    ("The old motor was 15 kW at 970 rpm. The new one is 22 kW, same speed.", "ta=9550*22/970"),
    ("Replacing the old 30 kW 2950 rpm motor with a 22 kW 1470 rpm one", "ta=9550*22/1470; done"),
    ("Site generator is 250 kW, 1500 rpm. The pump motor is 18.5 kW 2930 rpm.", "ta=9550*18.5/2930; done"),
    ("The old coupling was rated 600 Nm. Motor is 7.5 kW 1450 rpm.", "ta=49.4"),
    ("Running torque is 100 Nm, and the highest peak was 300 Nm", "ta=100; peak_torque_nm=300"),
    ("Pump 1 is 15 kW 1460 rpm with 42 mm shaft. Pump 2 is 7.5 kW 2900 rpm with 38 mm shaft. Size for pump 2 please.", "ta=9550*7.5/2900; shafts=38"),
    ("Next to our 90 kW 990 rpm compressor there is a little 2.2 kW 2850 rpm oil pump that needs a new coupling", "ta=9550*2.2/2850"),
    (TWO, "none; asks:the 45 kW fan or the 11 kW pump"),
    (f"{TWO} >> the pump", "ta=9550*11/2930"),
    (f"{TWO} >> the first one", "ta=9550*45/985"),
]  # fmt: skip
CONVERSATIONS = [
    ("mixer, 15 kW 1460 rpm >> now a fan, 3 kW 1420 rpm >> back to the mixer, it runs 24 hours", "ta=9550*15/1460; hours=24; says:Changed:; read"),
    (f"{FAN}, shafts 42 and 40 >> now a 4 kW 2900 rpm pump >> that one is outdoors", "ta=9550*4/2900; +outdoor; -driver_shaft_mm"),
    (f"{FAN} >> now a 4 kW 2900 rpm pump >> what about the other one at 24 hours?", "ta=9550*11/1450; hours=24"),
    (f"{FAN} >> now a pump, 4 kW", "none; asks:speed"),
    (f"{FAN}, reversing >> forget the reversing", "ta=9550*11/1450; -reversing"),
    (f"{FAN}, 60 C, outdoors >> ignore the temperature", "-temp_c; +outdoor"),
    (f"{FAN} >> sorry, I meant 18.5", "ta=9550*18.5/1450"),
    (f"{FAN} >> sorry I meant hp", "ta=9550*11*0.7457/1450"),
    (f"{FAN}, shafts 42 and 38 >> sorry 35 not 38", "shafts=42,35"),
    (f"{FAN} >> make it 24 hours >> scratch that", "select; -hours"),
    (f"{FAN} >> what alignment tolerance at 3000 rpm? >> it runs 16 hours", "ta=9550*11/1450; hours=16"),
    (f"{FAN} >> what service factor for a crusher? >> it reverses", "machine=centrifugal fan; +reversing"),
]  # fmt: skip
ANSWERS = [
    ("cplg for 11kw 1460rpm, mtr shft 42 pmp shft 32", "driver_shaft_mm=42; driven_shaft_mm=32; done; read"),
    ("I need a coupling for 6 inch steel pipe after our 15 kW 1460 rpm pump.", "none; says:not covered"),
    ("500 kW induction motor, 1480 rpm, drives a reciprocating compressor. The crankshaft keeps cracking.", "driver=motor; says:torsional analysis; says:shaftmate train"),
    ('Need a grid coupling for a lobe blower, 75 hp motor at 1750 rpm. Motor shaft is 2.375", blower shaft 1.750". It takes the place of a gear coupling and the shaft ends are .125" apart.', "kind=grid; shaft_gap_mm=3.175; says:1070; done"),
    ("What alignment tolerance for a 100 hp motor and pump at 3600 rpm?", "fitting; says:1.5 mils; never:✓ pass"),
    ("Will the insert from an L075 fit my L095 hubs?", "spares; says:No:; says:L095 spider"),
    ("The gearbox input is splined, 15 teeth, and the motor is 5 hp at 1750 rpm with a 1-1/8 shaft. What coupling?", "ta=9550*5*0.7457/1750; says:ordered with a splined bore"),
    ("Disc coupling came off a 250 hp motor and the motor shaft is bent, with heat marks. It had been grinding for weeks. Was it the coupling's fault?", "says:motor's bearing; says:runout; done"),
    ("Is RSC90 ok for a fan, 7.5 kW at 1450 rpm?", "says:Yes for a centrifugal fan; asks:Which kind of fan"),
    ("Is RSC90 ok for a fan, 7.5 kW at 1450 rpm? >> centrifugal", "check; says:Yes.; done"),
    ("what service factor for a hammer mill?", "says:The service factor is; never:✓ pass; done"),
    ("tell me about MAG-23", "none; says:MAG-23 is not in the catalogs; done"),
    ("ROTEX 38 on 18.5 kW 1470 rpm, is the 92 enough or do I need the 98", "spares; element=92; read"),
    ("30 kW 1470 rpm pump, vertical shaft, ATEX zone 1, sleeve bearings", "+vertical; +explosive; +sleeve_bearings"),
    ("425 oz-in stepper", "driver=stepper"),
    ("4 kW 1450 rpm, taper lock hubs", "driver_bore_style=taper bush"),
]  # fmt: skip


@pytest.mark.parametrize(("text", "labels"), THINGS + CONVERSATIONS + ANSWERS)
def test_the_reply(text, labels):
    assert missed(text, labels.split("; "))[0] == []


def test_both_drives_are_sized_if_both_are_wanted():
    reply = Conversation().say(f"{TWO} Need couplings for both.")
    torques = [call.result.torque_nm for call in reply.calls]
    assert torques == pytest.approx([9550 * 45 / 985, 9550 * 11 / 2930], rel=1e-3)


@pytest.mark.parametrize(
    "other",
    [
        "The 45 kW crusher at 985 rpm, with its 75 mm shaft, is fine.",
        "The old motor on the crusher was 45 kW at 985 rpm, with a 75 mm motor shaft.",
        "My neighbour runs 45 kW at 985 rpm with a 75 mm shaft on his crusher.",
        "Next door is a crusher, 45 kW, 985 rpm, shaft 75 mm.",
    ],
)
@pytest.mark.parametrize("first", [True, False])
def test_each_figure_and_machine_of_another_thing_is_listed(other, first):
    wanted = "I need a coupling for the 11 kW mixer at 1460 rpm, shafts 42 and 38 mm."
    reply = Conversation().say(f"{other} {wanted}" if first else f"{wanted} {other}")
    duty = reply.calls[0].arguments
    assert (duty["power_kw"], duty["speed_rpm"]) == (11, 1460)
    assert (duty["driver_shaft_mm"], duty["driven_shaft_mm"]) == (42, 38)
    for typed in ("45 kW", "985 rpm", "75 mm", "crusher"):
        assert typed in " ".join(reply.unplaced)


def test_the_question_names_its_input():
    reply = Conversation().say(f"{FAN}, right beside the furnace")
    assert reply.question == Duty.inputs()["temp_c"].question
    assert reply.to_json()["question_input"] == "temp_c"


def test_nothing_is_asked_if_no_answer_could_change_the_size():
    drive = "0.1 kW 1450 rpm, shafts 28 and 28, series AL"  # the bore sets the size
    sizes = {Conversation().say(drive + more).calls[0].result.recommended for more in ("", ", 24 hours a day")}  # fmt: skip
    reply = Conversation().say(f"{drive}, it runs long hours")
    assert len(sizes) == 1
    assert (reply.question, reply.unread) == (None, ["it runs long hours"])


def test_a_harmless_clause_is_listed_in_the_json_and_under_all(cli):
    text = f"{FAN}. My supervisor is away this week."
    reply = cli("ask", text, "--json").json
    assert (reply["harmless"], reply["unread"]) == (["My supervisor is away this week"], [])
    assert "supervisor" not in cli("ask", text).out
    assert "supervisor" in cli("ask", text, "--all").out


def test_a_motors_current_is_not_taken_for_a_harder_element():
    reply = Conversation().say("The motor draws 98 A and is 55 kW at 1480 rpm. Is a ROTEX 65 ok?")
    assert reply.calls[0].tool == "check"
    assert "element" not in reply.calls[0].arguments


def test_advice_for_a_fitter_begins_and_ends_with_safety():
    lines = Conversation().say("how do I get a rusted hub off the shaft?").reply.splitlines()
    assert (lines[0], lines[-1]) == (BEFORE, AFTER)


def test_the_classifier_gives_probabilities_and_knows_a_negation():
    chances = classify("clauses", "the pump room gets really hot")
    assert sum(chances.values()) == pytest.approx(1)
    assert next(iter(chances)) == "heat"
    assert next(iter(classify("clauses", "the pump room does not get hot"))) == "harmless"


def test_no_training_library_is_loaded_and_only_the_weights_that_are_needed():
    program = """
import sys
from shaftmate.tools.assistant import classifier
from shaftmate.tools.assistant.conversation import Conversation
Conversation().say("4 kW 1450 rpm")
print(classifier._load.cache_info().currsize, {"sklearn", "numpy"} & set(sys.modules))
"""
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, encoding="utf-8")
    assert ran.stdout == "0 set()\n", ran.stderr

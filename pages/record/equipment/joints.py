"""The field for a count of joints."""

from data.formats.values.joint_counts import JointCount, read_joint_count
from data.formats.values.numbers import Unreadable
from data.language.messages import say
from pages.widgets.entry.fields import Fields
from pages.widgets.messages import literal


def ask_joints(fields: Fields, initial: str = "") -> JointCount:
    label = say("Joints")
    how = say("120 if counted. ~120 if estimated, or 20x3 for 20 circuits of 3 poles. Empty if unknown.")
    try:
        return read_joint_count(fields.name(label, initial, help=literal(how), placeholder=say("120, ~120 or empty")))
    except Unreadable as error:
        fields.problems.append(say("{field}: {cause}.", field=label, cause=error))
        return JointCount(None)

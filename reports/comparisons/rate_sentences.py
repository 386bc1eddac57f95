"""One rate against another, in a set of sentences for assets and one for groups, since "group" declines."""

from typing import NamedTuple

from data.language.messages import for_later


class Sentences(NamedTuple):
    neither_had_defects: str
    cannot_tell: str
    alike_but_apart: str
    alike: str
    at_least_as_often: str
    times_as_often: str
    one_had_none: str
    need_not_be_the_same: str


OF_ASSETS = Sentences(
    neither_had_defects=for_later(
        "Neither {first} nor {second} had a new defect in the periods compared. "
        "That cannot show them alike, so keep their figures apart."
    ),
    cannot_tell=for_later(
        "No difference shown between {first} and {second}, but the data cannot show them alike. "
        "Keep their figures apart."
    ),
    alike_but_apart=for_later(
        "The average rates of {first} and {second} are within a factor of two, "
        "but keep their figures apart, for the reason below."
    ),
    alike=for_later(
        "New defects arise at like rates for {first} and {second}, within a factor of two, so they may be pooled."
    ),
    at_least_as_often=for_later(
        "Per joint, new defects arise at least {least} times as often for {worse} as for {better}."
    ),
    times_as_often=for_later(
        "Per joint, new defects arise {least} to {most} times as often for {worse} as for {better}."
    ),
    one_had_none=for_later(
        "The periods compared hold no new defect for {clean}, but too few joints and years to show it better: "
        "its rate may be up to {most} times that of {other}."
    ),
    need_not_be_the_same=for_later(
        "They need not be the same: with {confidence} confidence, "
        "new defects arise {bounds} times as often per joint for {first} as for {second}."
    ),
)
OF_GROUPS = Sentences(
    neither_had_defects=for_later(
        "Neither the {first} group nor the {second} group had a new defect in the periods compared. "
        "That cannot show them alike, so keep their figures apart."
    ),
    cannot_tell=for_later(
        "No difference shown between the {first} group and the {second} group, but the data cannot show them alike. "
        "Keep their figures apart."
    ),
    alike_but_apart=for_later(
        "The average rates of the {first} group and the {second} group are within a factor of two, "
        "but keep their figures apart, for the reason below."
    ),
    alike=for_later(
        "New defects arise at like rates for the {first} group and the {second} group, "
        "within a factor of two, so they may be pooled."
    ),
    at_least_as_often=for_later(
        "Per joint, new defects arise at least {least} times as often for the {worse} group as for the {better} group."
    ),
    times_as_often=for_later(
        "Per joint, new defects arise {least} to {most} times as often for the {worse} group as for the {better} group."
    ),
    one_had_none=for_later(
        "The periods compared hold no new defect for the {clean} group, but too few joints and years "
        "to show it better: its rate may be up to {most} times that of the {other} group."
    ),
    need_not_be_the_same=for_later(
        "They need not be the same: with {confidence} confidence, "
        "new defects arise {bounds} times as often per joint for the {first} group as for the {second} group."
    ),
)

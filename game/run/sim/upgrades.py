"""What the hero carries from level to level, and the offers that add to it."""

from collections.abc import Callable
from typing import NamedTuple

from msgspec import Struct, field

from levelgen.randomness import Stream

TOP_RANK = 3
_TIMES = {1: "once", 2: "twice", 3: "three times"}


class Upgrade(NamedTuple):
    title: str
    #: What it does at a rank.
    text: Callable[[int], str]
    top_rank: int = TOP_RANK


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


UPGRADES = {
    "prism": Upgrade("Prism", lambda r: f"Each attack adds {2 * r} weaker bolts in a fan."),
    "lance": Upgrade(
        "Lance", lambda r: f"Bolts fly farther, hit {15 * r}% harder and pierce {_count(r, 'foe')}."
    ),
    "ricochet": Upgrade(
        "Ricochet", lambda r: f"Bolts leap from a wall or a kill to the next foe, {_TIMES[r]}."
    ),
    "quicksilver": Upgrade("Quicksilver", lambda r: f"Attack {20 * r}% faster, and without slowing down."),
    "frost": Upgrade("Frost", lambda r: f"Bolts slow a foe by {20 + 15 * r}% for two seconds."),
    "hand_mirror": Upgrade(
        "Hand mirror", lambda r: "Dash anywhere: away from mirrors, you hold up your own.", 1
    ),
    "shatter": Upgrade(
        "Shatter", lambda r: f"A dash ends in a blast of {15 + 15 * r} damage that destroys shots."
    ),
    "twin": Upgrade("Twin", lambda r: f"A dash leaves your image behind. It fights for {1 + 2 * r} seconds."),
    "halo": Upgrade("Halo", lambda r: f"You are circled by {r + 1} splinters that cut foes and stop shots."),
    "aegis": Upgrade("Aegis", lambda r: f"A shield takes {_count(r, 'hit')} for you in every level.", 2),
    "leech": Upgrade("Leech", lambda r: f"Every {leech_kills(r)}th kill restores a heart."),
    "glass_heart": Upgrade(
        "Glass heart", lambda r: "Deal 60% more damage, but give up two hearts for good.", 1
    ),
}


def leech_kills(rank: int) -> int:
    return 25 - 5 * rank


class Kit(Struct):
    """Everything that carries over."""

    hearts: int
    max_hearts: int
    keys: list[str] = field(default_factory=list)
    upgrades: dict[str, int] = field(default_factory=dict)
    shards: int = 0
    #: How many chests the shards have paid for so far.
    forged: int = 0
    kills: int = 0
    hits_taken: int = 0
    dashes: int = 0

    def rank(self, upgrade: str) -> int:
        return self.upgrades.get(upgrade, 0)

    @property
    def chest_price(self) -> int:
        return 30 + 10 * self.forged

    def heal(self, hearts: int) -> None:
        self.hearts = min(self.max_hearts, self.hearts + hearts)


class Card(NamedTuple):
    """One choice of an offer: an upgrade at a higher rank, `heal` or `toughen`."""

    name: str
    title: str
    text: str
    rank: int = 0


class Offer(NamedTuple):
    title: str
    cards: tuple[Card, ...]


_TOUGHEN = Card("toughen", "Toughen", "Gain one more heart, for good.")


def _next_ranks(kit: Kit, stream: Stream, step: int = 1) -> list[Card]:
    cards = []
    for name in stream.shuffled(UPGRADES):
        upgrade, rank = UPGRADES[name], kit.rank(name) + step
        if rank <= upgrade.top_rank and (name != "glass_heart" or kit.max_hearts > 3):
            cards.append(Card(name, upgrade.title, upgrade.text(rank), rank))
    return cards


def _healing(kit: Kit) -> int:
    return kit.max_hearts // 2 + 1


def chest_offer(kit: Kit, stream: Stream) -> Offer:
    return Offer("Choose an upgrade", (*_next_ranks(kit, stream), _TOUGHEN)[:3])


def hoard_offer(kit: Kit, stream: Stream) -> Offer:
    """An elite's reward, which must be worth more than the chests that cost no fight."""
    cards = _next_ranks(kit, stream, step=2)[:3]
    return Offer("Gain two ranks at once", tuple(cards)) if cards else chest_offer(kit, stream)


def campfire_offer(kit: Kit, stream: Stream) -> Offer:
    """Healing, or an improvement: to an upgrade that the hero has, if there is one."""
    heal = Card("heal", "Sleep", f"Restore up to {_healing(kit)} hearts.")
    improvements = sorted(_next_ranks(kit, stream), key=lambda card: card.rank == 1)
    return Offer("Heal or improve", (heal, _TOUGHEN, *improvements[:1]))


#: What each objective of these names offers.
OFFERS = {"chest": chest_offer, "hoard": hoard_offer, "campfire": campfire_offer}


def take(kit: Kit, card: Card) -> None:
    if card.name == "heal":
        kit.heal(_healing(kit))
    elif card.name == "toughen":
        kit.max_hearts += 1
        kit.heal(1)
    else:
        kit.upgrades[card.name] = card.rank
        if card.name == "glass_heart":
            kit.max_hearts -= 2
            kit.heal(0)

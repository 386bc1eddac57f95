import pytest

from data.language.errors import DatabaseProblem


@pytest.fixture
def backend():
    return "postgresql"


@pytest.mark.parametrize(
    ("condition", "said", "understood"),
    [
        ("disk_full", "на устройстве не осталось места", "the disk is full"),
        ("lock_not_available", "выполнение оператора отменено из-за тайм-аута блокировки", "locked by another program"),
        ("insufficient_privilege", "нет доступа к таблице assets", "read-only"),
        ("data_corrupted", "неверная страница в блоке 7", "is damaged"),
        ("check_violation", "the ship Unlocked is full", r"could not be used \(the ship Unlocked is full\)"),
    ],
)
def test_a_complaint_is_known_by_its_code_whatever_its_words(store, condition, said, understood):
    with pytest.raises(DatabaseProblem, match=understood), store.write() as connection:
        connection.exec_driver_sql(f"DO $$ BEGIN RAISE {condition} USING MESSAGE = '{said}'; END $$")

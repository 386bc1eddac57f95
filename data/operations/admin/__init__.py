"""Operations on the installation itself: accounts, the change log and issued reports."""

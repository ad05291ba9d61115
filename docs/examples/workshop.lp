\ How many tables and chairs to make in a week.
Maximize
 profit: 70 tables + 50 chairs
Subject To
 carpentry: 4 tables + 3 chairs <= 240
 painting: 2 tables + chairs <= 100
 storage: tables + chairs <= 76
End

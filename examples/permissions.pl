% Who may do what, with groups inside groups. Groups may contain each other.
% permissions.js opens it, and follows it with views.

:- dynamic(user/1).
:- dynamic(in/2).
:- dynamic(grant/3).
:- dynamic(barred/2).  % Its clauses come from a set of rules, while the goal runs.

user(ann).  user(bob).  user(cy).

in(ann, admins).     in(bob, developers).    in(cy, contractors).
in(admins, staff).   in(developers, staff).

grant(staff, read, wiki).  grant(developers, write, code).  grant(admins, manage, accounts).

% Without the table, this left recursion would never end.
:- table within/2.
within(Member, Group) :- in(Member, Group).
within(Member, Group) :- within(Member, Inner), in(Inner, Group).

may(User, Action, Thing) :-
    user(User), within(User, Group), grant(Group, Action, Thing), \+ barred(User, Thing).

% The live goal. A change that would lock everybody out is refused.
managed(Managers) :- aggregate_all(count, manager(_), Managers), Managers > 0.

% A table holds an answer once, through however many groups it comes.
:- table manager/1.
manager(User) :- may(User, manage, accounts).

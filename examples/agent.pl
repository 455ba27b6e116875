% An agent that watches the price of tea at several shops. examples/agent-shops.js serves them.

:- dynamic shop/1.
shop(north).
shop(south).
shop(west).

% Each shop is an actor, so a new price re-proves that shop's offer and the choice, and no other offer.
best(Site, Budget, Shop, Price, Advice) :-
    findall(Name, shop(Name), Names),
    offers(Names, Site, Offers),
    @cheapest(Offers, Shop, Price),
    @advice(Price, Budget, Advice).

offers([], _, []).
offers([Shop|Shops], Site, [Shop-Offer|Offers]) :-
    @offer(Site, Shop, Offer),
    offers(Shops, Site, Offers).

% The shops are asked all at once, and one that is slow or down holds up neither the others nor the user.
offer(Site, Shop, Offer) :-
    atomic_list_concat([Site, /, Shop], Url),
    source_status(http_json(Url, tea, Tea), Status),
    terms(Status, Tea, Offer).

terms(pending, _, asking).
terms(failed(_), _, down).
terms(ready, json(Tea), Offer) :-
    memberchk(stock=Stock, Tea),
    (   Stock > 0
    ->  memberchk(price=Offer, Tea)
    ;   Offer = sold_out
    ).

cheapest(Offers, Shop, Price) :-
    findall(P-S, (member(S-P, Offers), number(P)), Priced),
    (   keysort(Priced, [Price-Shop|_])
    ->  true
    ;   Shop = none, Price = none
    ).

advice(Price, Budget, buy) :- number(Price), Price =< Budget, !.
advice(_, _, wait).

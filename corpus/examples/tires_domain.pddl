; A car may get a flat tire on any trip, and can change it only where there is a spare.
(define (domain tires)
  (:requirements :strips :typing :negative-preconditions :non-deterministic)
  (:types place)
  (:predicates (at ?p - place) (road ?from ?to - place) (spare ?p - place) (flat))

  (:action drive
    :parameters (?from ?to - place)
    :precondition (and (at ?from) (road ?from ?to) (not (flat)))
    :effect (and (not (at ?from)) (at ?to) (oneof (and) (flat))))

  (:action change-tire
    :parameters (?p - place)
    :precondition (and (at ?p) (spare ?p) (flat))
    :effect (and (not (spare ?p)) (not (flat)))))

; The short way leads through the forest, which has no spare. A plan must take the long one.
(define (problem trip)
  (:domain tires)
  (:objects home forest farm village coast - place)
  (:init (at home)
         (road home forest) (road forest coast)
         (road home farm) (road farm village) (road village coast)
         (spare farm) (spare village))
  (:goal (at coast)))

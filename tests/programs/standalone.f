C     A program as it would be written for MadGraph's standalone output.
      PROGRAM CHECK
      IMPLICIT NONE
      DOUBLE PRECISION P(0:3,5), ANS
      CHARACTER CARD*30
      EXTERNAL SETPARA, SMATRIX
      CARD = 'param_card.dat'
      READ (*,*) P
      CALL SETPARA(CARD)
      CALL SMATRIX(P, ANS)
      WRITE (*,'(E26.17)') ANS
      END

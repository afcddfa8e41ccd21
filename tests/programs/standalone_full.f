C     Uses all that MadGraph's standalone output offers. Each number
C     that it prints follows a word. The masses are read as a program
C     compiled with MadGraph's own coupl.inc for sm would read them.
      PROGRAM FULL
      IMPLICIT NONE
      INCLUDE 'coupl.inc'
      INCLUDE 'nexternal.inc'
      INCLUDE 'ngraphs.inc'
      DOUBLE PRECISION P(0:3,NEXTERNAL), PMASS(NEXTERNAL), ANS
      INTEGER NHEL(NEXTERNAL,32), ROW
      COMMON/PROCESS_NHEL/ NHEL
      CHARACTER(512) PATH
      PATH = 'param_card.dat'
      READ (*,*) P
      CALL INITIALISEMODEL(PATH)
      INCLUDE 'pmass.inc'
      WRITE (*,*) 'legs', NINCOMING, N_MAX_CG, PMASS
      CALL BLOCKS()
      CALL PRINTOUT()
      DO ROW = 1, 32
        CALL SMATRIXHEL(P, ROW, ANS)
        WRITE (*,'(A,5I3,E26.17)') 'row', NHEL(:,ROW), ANS
      END DO
      CALL GET_VALUE(P, 0.236D0, 0, ANS)
      WRITE (*,*) 'doubled', ANS, G
      G = G / 2
      CALL UPDATE_AS_PARAM()
      CALL SMATRIX(P, ANS)
      WRITE (*,*) 'halved', ANS
      MDL_WT = 20
      MDL_MZ = 95
      CALL GET_VALUE(P, 0.118D0, -1, ANS)
      WRITE (*,*) 'changed', ANS, MDL_MW
      READ (*,*) ROW
      IF (ROW .EQ. 1) MDL_MW = 80
      CALL SMATRIXHEL(P, ROW, ANS)
      END

      SUBROUTINE BLOCKS()
      IMPLICIT NONE
      DOUBLE PRECISION M(6), W(4)
      COMMON/MASSES/ M
      COMMON/WIDTHS/ W
      WRITE (*,*) 'blocks', M, W
      END

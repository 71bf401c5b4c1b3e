-- A made-up lexicon in the layout of a Lemlat 3 dump, with the kinds of flaw that real dumps have.
/*M!999999\- enable the sandbox mode */
/*!40101 SET NAMES utf8 */;
/*!40101 SET @OLD_SQL_MODE=@@SQL_MODE, SQL_MODE='NO_AUTO_VALUE_ON_ZERO' */;

CREATE TABLE `cod_le` (
  `cod_LE` char(1), `c04` char(1), `c05` char(1), `c06` char(1), `c07` char(1), `c08` char(1),
  `c09` char(1), `c10` char(1)
);
LOCK TABLES `cod_le` WRITE;
INSERT INTO `cod_le` VALUES
('K','-','-','n','m','s','-','-');
UNLOCK TABLES;

CREATE TABLE `cod_morf` (
  `field_pos` int(3), `value` char(1), `value_descr` char(30)
);
LOCK TABLES `cod_morf` WRITE;
INSERT INTO `cod_morf` VALUES
(1,'N','noun'),
(2,'c','common'),
(3,'A','first'),
(6,'n','nominative'),
(6,'a','accusative'),
(7,'f','feminine'),
(7,'m','masculine'),
(8,'s','singular');
UNLOCK TABLES;

CREATE TABLE `eagles` (
  `codles` char(4), `codlem` char(4), `c01` char(1), `c02` char(1), `c03` char(1), PRIMARY KEY
  (`codles`)
);
LOCK TABLES `eagles` WRITE;
INSERT INTO `eagles` VALUES
('N2','Two','N','c','B'),
('N1','One','N','c','A'),
('FE','*','*','*','*');
UNLOCK TABLES;

CREATE TABLE `forme_ecc` (
  `les_id` int(11), `add_lem` int(11), `c01` char(1), `c02` char(1), `c03` char(1), `c04` char(1),
  `c05` char(1), `c06` char(1), `c07` char(1), `c08` char(1), `c09` char(1), `c10` char(1)
);
LOCK TABLES `forme_ecc` WRITE;
INSERT INTO `forme_ecc` VALUES
(13,NULL,'N','c','A','-','-','a','f','s','-','-'),
(13,404,'N','c','A','-','-','z','f','s','-','-'),
(13,NULL,'N','c','A','-','-','a','f','s','-','-'),
(405,NULL,'N','c','A','-','-','n','f','s','-','-');
UNLOCK TABLES;

CREATE TABLE `graph_vars` (
  `gv_code` char(4), `gv_in` char(4), `gv_out` char(4), `ts` timestamp NOT NULL DEFAULT
  current_timestamp()
);
LOCK TABLES `graph_vars` WRITE;
INSERT INTO `graph_vars` VALUES
('G1','ph','f','0000-00-00 00:00:00');
UNLOCK TABLES;

CREATE TABLE `lemma_ending` (
  `codles` char(4), `in_ending` char(5), `out_ending` char(5)
);
LOCK TABLES `lemma_ending` WRITE;
INSERT INTO `lemma_ending` VALUES
('N1','','a'),
('n2','','us');
UNLOCK TABLES;

CREATE TABLE `lemmario` (
  `id_lemma` int(11), `lemma` char(30), `n_id` char(5)
);
LOCK TABLES `lemmario` WRITE;
INSERT INTO `lemmario` VALUES
(1,'stella','x0001'),
(2,'stellula','x0002');
UNLOCK TABLES;

CREATE TABLE `lemmas_wfr` (
  `wfr_key` char(5), `o_id_lemma` int(11), `i_id_lemma` int(11), `i_ord` int(3), `affix` char(9)
);
LOCK TABLES `lemmas_wfr` WRITE;
INSERT INTO `lemmas_wfr` VALUES
('7',2,1,NULL,'ul'),
('7',2,406,1,'ul');
UNLOCK TABLES;

CREATE TABLE `lessario` (
  `pr_key` int(11) NOT NULL AUTO_INCREMENT, `les` char(22), `codles` char(4), `n_id` char(5),
  `gen` char(1), `clem` char(1), `lem` char(20), `codLE` char(1), `notes` char(100) DEFAULT 'a,b)',
  `src` char(1), `editor` char(9), PRIMARY KEY (`pr_key`), KEY `les` (`les`(5),`codles`)
) ENGINE=InnoDB DEFAULT CHARSET=latin1;
LOCK TABLES `lessario` WRITE;
INSERT INTO `lessario` VALUES
(11,'stell  ','N1 ','x0001','F','V','','','it\'s; (a), \"note\" -- è','B','me'),
(12,'stellul','n1','x0002','f','','','',NULL,'B','me'),
(13,'stellan','fe','X0001','','','','','','B','me'),
(14,'capr','n2','x0003','m','','caper','K','','B','me'),
(15,'cinn','n1','x0004','m','','','','','O','me'),
(16,'nouum','n99','x0003','','','','','','B','me'),
(17,'','n1','x0006','','','','','','B','me');
UNLOCK TABLES;

CREATE TABLE `scratchPad` (
  `a` char(99)
);
LOCK TABLES `scratchPad` WRITE;
INSERT INTO `scratchPad` VALUES
('INSERT INTO `lessario` VALUES (1);');
UNLOCK TABLES;

CREATE TABLE `tab_le` (
  `lemma` char(30), `codLE` char(1), `les_id` int(11)
);
LOCK TABLES `tab_le` WRITE;
INSERT INTO `tab_le` VALUES
('caper','k',14),
('nemo','k',407);
UNLOCK TABLES;

CREATE TABLE `tabsai` (
  `segment` char(20), `comp_cod` char(4)
);
LOCK TABLES `tabsai` WRITE;
INSERT INTO `tabsai` VALUES
('adf','A1'),
('aff','a1');
UNLOCK TABLES;

CREATE TABLE `tabsf` (
  `segment` char(20), `comp_cod` char(4), `c04` char(1), `c05` char(1), `c06` char(1), `c07` char(1),
  `c08` char(1), `c09` char(1), `c10` char(1)
);
LOCK TABLES `tabsf` WRITE;
INSERT INTO `tabsf` VALUES
('a','N1','-','-','n','f','s','-','-'),
('am','n1','-','-','a','f','s','-','-'),
('um','n2','-','-','a','m','s','-','-'),
('','fe','-','-','-','-','-','-','-'),
(NULL,'n1','-','-','n','f','s','-','-');
UNLOCK TABLES;

CREATE TABLE `tabsi` (
  `segment` char(20), `comp_cod` char(4)
);
LOCK TABLES `tabsi` WRITE;
INSERT INTO `tabsi` VALUES
('','');
UNLOCK TABLES;

CREATE TABLE `tabsm` (
  `segment` char(20), `pm` char(1), `comp_cod_prec` char(4), `comp_cod_succ` char(4), `c04` char(1),
  `c05` char(1), `c06` char(1), `c07` char(1), `c08` char(1), `c09` char(1), `c10` char(1)
);
LOCK TABLES `tabsm` WRITE;
INSERT INTO `tabsm` VALUES
('ul','+','N2','N1','=','=','=','=','=','=','=');
UNLOCK TABLES;

CREATE TABLE `tabspf` (
  `segment` char(20), `comp_cod` char(4)
);
LOCK TABLES `tabspf` WRITE;
INSERT INTO `tabspf` VALUES
('',''),
('que','E3');
UNLOCK TABLES;

DELIMITER ;;
CREATE DEFINER=`root`@`localhost` PROCEDURE `tidy`()
BEGIN
  DELETE FROM lessario;
  INSERT INTO tabsi VALUES ('x','x');
END ;;
DELIMITER ;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50001 VIEW `nouns` AS select `les` from `lessario` where `codles` like 'n%' */;
DELETE FROM `lessario`;
/*!40101 SET SQL_MODE=@OLD_SQL_MODE */;
